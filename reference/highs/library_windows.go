package highs

import "golang.org/x/sys/windows"

// openShared loads a shared library, and returns the lookup of its symbols.
func openShared(path string) (func(name string) (uintptr, error), error) {
	handle, err := windows.LoadLibrary(path)
	return func(name string) (uintptr, error) { return windows.GetProcAddress(handle, name) }, err
}
