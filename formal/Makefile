SOURCES := $(filter-out theories/Assumptions.v theories/Extraction.v,$(sort $(shell find theories -name '*.v')))
OBJECTS := $(SOURCES:.v=.vo)
LOAD := -R theories Trsbound
EXTRACTED := ../internal/verified/extracted

.PHONY: proofs check go compare oracle clean
.DELETE_ON_ERROR:

proofs: $(OBJECTS)

check: proofs compare
	./check.sh

# Go ignores folders that begin with _.
go: build/_go
	rm -f $(EXTRACTED)/*.coq.go
	cp build/_go/* $(EXTRACTED)

compare: build/_go
	rm -rf build/_committed && mkdir build/_committed && cp $(EXTRACTED)/*.coq.go build/_committed
	diff -rq build/_committed build/_go || { echo 'The Go code is out of date: run make -C formal go' >&2; exit 1; }

oracle: build/oracle

%.vo: %.v
	coqc -q -noglob $(LOAD) $<

# Also writes build/json.
build/verifier.ml: theories/Extraction.v $(OBJECTS)
	rm -rf build/json && mkdir -p build/json
	coqc -q -noglob $(LOAD) $<

build/_go: build/verifier.ml $(wildcard togo/*.go)
	rm -rf $@ $@.new && mkdir $@.new
	go run ./togo build/json $@.new
	mv $@.new $@

build/oracle: build/verifier.ml oracle.ml
	cp oracle.ml build
	cd build && ocamlopt -w -a -inline 50 verifier.mli verifier.ml oracle.ml -o oracle

.depend: $(SOURCES)
	@coqdep $(LOAD) $(SOURCES) >$@

clean:
	rm -rf build .depend
	find theories -type f ! -name '*.v' -delete

include .depend
