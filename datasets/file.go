package datasets

import (
	"context"
	"errors"
	"io"
)

func openFile(context.Context, Spec, string, io.Reader) (*source, error) {
	return nil, errors.New("files cannot be read yet")
}

func (b *builder) readSectors(string) error { return errors.New("files cannot be read yet") }
