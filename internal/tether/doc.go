// Package tether ends a child process when its parent ends, even by SIGKILL.
package tether
