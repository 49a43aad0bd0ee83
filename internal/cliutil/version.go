package cliutil

import (
	"runtime/debug"
	"strings"
)

const unreleased = "0.3.0"

// version is set by -ldflags "-X github.com/trsbound/trsbound/internal/cliutil.version=1.2.3".
var version string

// Version is the version set at link time, else the module's tagged version, else that of the next release.
func Version() string {
	module := ""
	if info, ok := debug.ReadBuildInfo(); ok {
		module = info.Main.Version
	}
	return chooseVersion(version, module)
}

func chooseVersion(linked, module string) string {
	switch {
	case linked != "":
		return strings.TrimPrefix(linked, "v")
	case strings.HasPrefix(module, "v") && !strings.HasPrefix(module, "v0.0.0-"): // The latter has seen no tag.
		return module[1:]
	}
	return unreleased
}
