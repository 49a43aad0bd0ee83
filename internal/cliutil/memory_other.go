//go:build !linux

package cliutil

func ownAddressSpace() addressSpace { return addressSpace{} }
