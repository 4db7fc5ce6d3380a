package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"foliobench/datasets"
	"foliobench/portfolio"
)

// dataFlags gives a command a flag for each key of a dataset, and loads it.
type dataFlags struct {
	spec datasets.Spec
}

func (d *dataFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.SetNormalizeFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		return pflag.NormalizedName(flagName(name)) // a key's own spelling works too
	})
	for field, value := range reflect.ValueOf(&d.spec).Elem().Fields() {
		key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		if key == "name" || key == "file" {
			continue
		}
		help := strings.TrimSuffix(field.Tag.Get("help"), ".")
		help = strings.ToLower(help[:1]) + help[1:]
		if enum := field.Tag.Get("enum"); enum != "" {
			help += " (" + strings.ReplaceAll(enum, ",", ", ") + ")"
		}
		addFlag(flags, key, help, value.Addr().Interface())
		if choices := field.Tag.Get("enum"); choices != "" {
			_ = cmd.RegisterFlagCompletionFunc(key, cobra.FixedCompletions(strings.Split(choices, ","), cobra.ShellCompDirectiveNoFileComp))
		}
	}
	cmd.ValidArgsFunction = cobra.FixedCompletions(datasets.Names(), cobra.ShellCompDirectiveDefault)
}

func flagName(key string) string { return strings.ReplaceAll(key, "_", "-") }

func addFlag(flags *pflag.FlagSet, name, help string, target any) {
	switch p := target.(type) {
	case *string:
		flags.StringVar(p, name, "", help)
	case *[]string:
		flags.StringSliceVar(p, name, nil, help)
	case *bool:
		flags.BoolVar(p, name, false, help)
	case *int:
		flags.Var(numberFlag(func(text string) (err error) { *p, err = parseCount(text, 1); return err }), name, help)
	case **int:
		flags.Var(numberFlag(func(text string) error { n, err := parseCount(text, 0); *p = &n; return err }), name, help)
	case *float64:
		flags.Var(numberFlag(func(text string) (err error) {
			if *p, err = parseNumber(text); err == nil && *p <= 0 {
				err = errors.New("it must be above 0")
			}
			return err
		}), name, help)
	default:
		flags.Func(name, help+", with `settings` such as assets=20,seed=1", func(text string) error { return parseSettings(text, target) })
	}
}

// numberFlag is a [pflag.Value] that its function sets.
type numberFlag func(string) error

func (f numberFlag) Set(text string) error { return f(text) }
func (numberFlag) String() string          { return "" }
func (numberFlag) Type() string            { return "number" }

func parseCount(text string, least int) (int, error) {
	n, err := strconv.Atoi(text)
	if err != nil || n < least {
		return 0, fmt.Errorf("it must be a whole number, %d or more", least)
	}
	return n, nil
}

// parseNumber reads a finite number, or a percentage.
func parseNumber(text string) (float64, error) {
	if number, ok := strings.CutSuffix(strings.TrimSpace(text), "%"); ok {
		text = number + "e-2"
	}
	v, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
		return 0, errors.New("it must be a finite number, such as 0.05 or 5%")
	}
	return v, nil
}

// parseSettings fills a struct of whole numbers from "key=value,key=value".
func parseSettings(text string, target any) error {
	settings := map[string]int64{}
	for pair := range strings.SplitSeq(text, ",") {
		key, value, _ := strings.Cut(pair, "=")
		n, err := strconv.ParseInt(strings.TrimSpace(value), 10, 64)
		if err != nil {
			return errors.New("write it like assets=20,seed=1")
		}
		settings[strings.TrimSpace(key)] = n
	}
	encoded, _ := json.Marshal(settings)
	decoder := json.NewDecoder(strings.NewReader(string(encoded)))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(target); err != nil {
		return errors.New(strings.TrimPrefix(err.Error(), "json: "))
	}
	return nil
}

// load reads a catalogue name, a file, or standard input for "-", and tells on
// standard error what it read.
func (d *dataFlags) load(cmd *cobra.Command, name string) (data *datasets.Dataset, err error) {
	_, absent := os.Stat(name)
	switch listed := slices.Contains(datasets.Names(), name); {
	case name == "-":
		d.spec.File = "stdin"
		data, err = datasets.Read(cmd.Context(), cmd.InOrStdin(), d.spec, "")
	case listed || absent != nil && !strings.ContainsAny(name, `./\`):
		if absent == nil {
			cmd.PrintErrf("using the catalogue's %s; for the one in this folder, write ./%[1]s\n", name)
		}
		d.spec.Name = name
		data, err = datasets.Load(cmd.Context(), d.spec, "")
	default:
		d.spec.File = name
		data, err = datasets.Load(cmd.Context(), d.spec, "")
	}
	if err != nil {
		return nil, asFlagError(err)
	}
	if data.Notice != "" {
		cmd.PrintErrln(data.Notice)
	}
	for _, warning := range data.Warnings {
		cmd.PrintErrln("warning:", warning)
	}
	return data, nil
}

// asFlagError names the flag in place of the key at fault.
func asFlagError(err error) error {
	fault, ok := errors.AsType[*portfolio.KeyError](err)
	switch {
	case !ok:
		return err
	case fault.Key == "name":
		return errors.New(fault.Reason)
	}
	return fmt.Errorf("--%s: %s", flagName(fault.Key), fault.Reason)
}

// oneDataset demands the one argument of a command that reads a dataset.
func oneDataset(cmd *cobra.Command, args []string) error {
	switch {
	case len(args) == 0 || args[0] == "":
		return fmt.Errorf("%s needs a dataset: a name from `foliobench data list`, a file, a folder, or - for standard input", cmd.Name())
	case len(args) > 1:
		return fmt.Errorf("%s takes one dataset, and was given %q; for a file for each asset, name their folder", cmd.Name(), args[:min(len(args), 4)])
	}
	return nil
}
