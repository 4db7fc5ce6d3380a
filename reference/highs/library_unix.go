//go:build unix

package highs

import "github.com/ebitengine/purego"

// openShared loads a shared library, and returns the lookup of its symbols.
func openShared(path string) (func(name string) (uintptr, error), error) {
	handle, err := purego.Dlopen(path, purego.RTLD_NOW|purego.RTLD_LOCAL)
	return func(name string) (uintptr, error) { return purego.Dlsym(handle, name) }, err
}
