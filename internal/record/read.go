package record

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/parallel"
)

// ReadFile returns the content of a file of at most limit bytes.
func ReadFile(ctx context.Context, path string, limit int64) (_ []byte, err error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, readError(path, err)
	}
	defer func() { err = errors.Join(err, f.Close()) }()
	info, err := f.Stat()
	switch {
	case err != nil:
		return nil, readError(path, err)
	case info.IsDir():
		return nil, readError(path, errors.New("it is a folder"))
	case !info.Mode().IsRegular() || info.Size() == 0:
		return ReadAll(ctx, path, f, limit)
	case info.Size() > limit:
		return nil, tooLarge(path, limit)
	}
	data := make([]byte, info.Size())
	if err := fill(ctx, f, data); err != nil {
		return nil, readError(path, err)
	}
	return data, nil
}

// fill reads on all cores: most of the time goes into touching fresh memory.
func fill(ctx context.Context, f *os.File, data []byte) error {
	const block = 4 << 20
	errs := make([]error, len(data)/block+1)
	parallel.Each(ctx, len(errs), func(i int) {
		_, errs[i] = f.ReadAt(data[i*block:min((i+1)*block, len(data))], int64(i*block))
	})
	for _, err := range errs {
		if errors.Is(err, io.EOF) {
			return errors.New("it shrank while it was being read")
		} else if err != nil {
			return err
		}
	}
	return ctx.Err()
}

// ReadAll returns the content of a stream of at most limit bytes. It returns
// when ctx ends even if the stream stays silent.
func ReadAll(ctx context.Context, name string, r io.Reader, limit int64) ([]byte, error) {
	var data []byte
	done := make(chan error, 1)
	go func() {
		var err error
		data, err = io.ReadAll(io.LimitReader(r, max(limit, limit+1)))
		done <- err
	}()
	select {
	case <-ctx.Done():
		return nil, readError(name, ctx.Err())
	case err := <-done:
		if err != nil {
			return nil, readError(name, err)
		}
	}
	if int64(len(data)) > limit {
		return nil, tooLarge(name, limit)
	}
	return data, nil
}

func readError(path string, err error) error {
	cause := err
	if pathErr := (*fs.PathError)(nil); errors.As(err, &pathErr) {
		cause = pathErr.Err
	}
	return &diag.Error{File: path, Message: "cannot read the file: " + cause.Error(), Cause: err}
}

func tooLarge(path string, limit int64) error {
	return &diag.Error{File: path, Message: fmt.Sprintf("the file is larger than the limit of %d bytes; raise it with --max-file-size", limit)}
}
