package cpf_test

import (
	"flag"
	"os"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
)

var updateSchema = flag.Bool("update-schema", false, "write extension3/inherited.xsd")

// A schema cannot include that of another namespace, so version 3 has a copy of version 2's.
func TestVersion3InheritsTheSchemaOfVersion2(t *testing.T) {
	const path, endOfHead, end = "extension3/inherited.xsd", "  <xs:import/>\n", "</xs:schema>\n"
	want := `<?xml version="1.0" encoding="UTF-8"?>
<!-- Code generated from the schema of version 2 by go test -run Inherits -update-schema. DO NOT EDIT. -->
<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:x="` + cpf.Namespace3 + `"
           targetNamespace="` + cpf.Namespace3 + `" elementFormDefault="qualified">
` + endOfHead
	for _, name := range []string{"extension.xsd", "lower.xsd", "ranking.xsd"} {
		_, body, _ := strings.Cut(fileText(t, name), endOfHead)
		for line := range strings.Lines(body) {
			if line != end && !strings.Contains(line, "<xs:include") {
				want += line
			}
		}
	}
	const lowerDegree = "<xs:element name=\"nonPolynomial\"><xs:complexType/></xs:element>\n    </xs:choice>\n"
	want = edited(t, want, lowerDegree, lowerDegree+"    <xs:element ref=\"x:thinning\" minOccurs=\"0\"/>\n") + end
	if *updateSchema {
		if err := os.WriteFile(path, []byte(want), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if fileText(t, path) != want {
		t.Errorf("%s is out of date: run this test with -update-schema", path)
	}
}
