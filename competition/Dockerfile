# Build from the root of the repository:
#   docker build --platform linux/amd64 -f competition/Dockerfile -t trsbound .
FROM golang:1.26-bookworm AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
RUN CGO_ENABLED=0 go build -trimpath -buildvcs=false -o /out/ ./cmd/trsbound ./cmd/cpfcheck

# The competition runs the image as any user and from any folder, so there is no USER, WORKDIR or ENTRYPOINT.
FROM debian:bookworm-slim
RUN apt-get update \
    && apt-get install -y --no-install-recommends cadical z3 \
    && rm -rf /var/lib/apt/lists/*
COPY --from=build /out/ /usr/local/bin/
COPY competition/solver /usr/local/bin/solver
RUN chmod 755 /usr/local/bin/solver
