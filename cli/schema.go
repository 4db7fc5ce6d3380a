package cli

import (
	"github.com/spf13/cobra"

	"foliobench/experiments"
)

func init() { commands = append(commands, newSchemaCommand) }

func newSchemaCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "schema",
		Short: "Print the JSON Schema of experiment files",
		Long: `Print the JSON Schema of experiment files, with which an editor can complete and
explain their keys. Save it, and begin an experiment with the line

  # yaml-language-server: $schema=experiment.schema.json`,
		Example:           "  foliobench schema > experiment.schema.json",
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := cmd.OutOrStdout().Write(experiments.JSONSchema())
			return err
		},
	}
}
