module github.com/trsbound/trsbound

go 1.26.0
