// Package cpf is the syntax of complexity certificates: plain data, a reader for CPF 2 and CPF 3, and a
// writer. Steps that CPF lacks live in the XML namespace [Namespace].
//
// The package holds no proof logic. A value that [Read] returns is well-formed syntax and nothing more;
// package checker decides whether it proves anything.
package cpf

// Namespace is the XML namespace of the steps that CPF lacks. Its last segment is the format version;
// [Namespace2] and [Namespace3] are the later ones.
const Namespace = "https://github.com/trsbound/trsbound/cpf-extension/1"
