// Foliobench reproduces, audits and extends the published results on sparse
// portfolio selection. Run "foliobench --help" for the commands.
package main

import "foliobench/cli"

func main() { cli.Main() }
