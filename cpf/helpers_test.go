package cpf_test

import (
	"bytes"
	"errors"
	"math/big"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
)

// fataler is what the helpers need of both testing.T and rapid.T.
type fataler interface {
	Helper()
	Fatalf(format string, args ...any)
}

func fileText(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func mustRead(t fataler, document string) *cpf.Certificate {
	t.Helper()
	c, err := cpf.Read(strings.NewReader(document))
	if err != nil {
		t.Fatalf("%v\nin %.2000s", err, document)
	}
	return c
}

func mustWrite(t fataler, c *cpf.Certificate) string {
	t.Helper()
	var b bytes.Buffer
	if err := cpf.Write(&b, c); err != nil {
		t.Fatalf("%v", err)
	}
	return b.String()
}

// wantRefusal returns a copy of the error, which must mention cause.
func wantRefusal(t *testing.T, document, cause string) cpf.Error {
	t.Helper()
	c, err := cpf.Read(strings.NewReader(document))
	fault, ok := errors.AsType[*cpf.Error](err)
	if !ok || c != nil || !strings.Contains(fault.Cause, cause) {
		t.Fatalf("got the error %v, want one that says %q", err, cause)
	}
	return *fault
}

// edited replaces the first occurrence of each old text, given in pairs with the new one.
func edited(t *testing.T, document string, pairs ...string) string {
	t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		if !strings.Contains(document, pairs[i]) {
			t.Fatalf("the document lacks %q", pairs[i])
		}
		document = strings.Replace(document, pairs[i], pairs[i+1], 1)
	}
	return document
}

// difference is the path to the first place where two values differ, or empty. Unlike reflect.DeepEqual it
// compares numbers by value and takes an empty list for a nil one.
func difference[T any](got, want T) string {
	return differenceAt("value", reflect.ValueOf(got), reflect.ValueOf(want))
}

func differenceAt(path string, a, b reflect.Value) string {
	if !a.IsValid() || !b.IsValid() || a.Type() != b.Type() {
		return pathUnless(!a.IsValid() && !b.IsValid(), path)
	}
	switch a.Kind() {
	case reflect.Pointer, reflect.Interface:
		switch a.Interface().(type) {
		case *big.Rat, *big.Int:
			if !a.IsNil() && !b.IsNil() {
				spell := func(v reflect.Value) string { return v.MethodByName("String").Call(nil)[0].String() }
				return pathUnless(spell(a) == spell(b), path)
			}
		}
		return differenceAt(path, a.Elem(), b.Elem())
	case reflect.Struct:
		for i := range a.NumField() {
			if found := differenceAt(path+"."+a.Type().Field(i).Name, a.Field(i), b.Field(i)); found != "" {
				return found
			}
		}
		return ""
	case reflect.Slice:
		for i := range min(a.Len(), b.Len()) {
			if found := differenceAt(path+"[]", a.Index(i), b.Index(i)); found != "" {
				return found
			}
		}
		return pathUnless(a.Len() == b.Len(), path)
	default:
		return pathUnless(a.Equal(b), path)
	}
}

func pathUnless(same bool, path string) string {
	if same {
		return ""
	}
	return path
}

func apply(name string, args ...cpf.Term) cpf.Term {
	return cpf.Term{Symbol: cpf.Symbol{Name: name, Arity: len(args)}, Args: args}
}
