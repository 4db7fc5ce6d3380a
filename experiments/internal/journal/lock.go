package journal

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"
)

// ErrBusy means that another process holds a lock. The system frees the locks
// of a process that dies, so none is ever stale.
var ErrBusy = errors.New("another run is using the folder")

// Lock takes the folder's lock of that name for this caller alone, or fails with [ErrBusy].
func Lock(dir, name string) (release func(), err error) {
	return acquire(dir, name, (*flock.Flock).TryLock)
}

// Share is like [Lock], but admits others who share.
func Share(dir, name string) (release func(), err error) {
	return acquire(dir, name, (*flock.Flock).TryRLock)
}

// Await is like [Lock], but waits for its turn.
func Await(dir, name string) (release func(), err error) {
	return acquire(dir, name, func(f *flock.Flock) (bool, error) { return true, f.Lock() })
}

// AwaitShare is like [Share], but waits for its turn.
func AwaitShare(dir, name string) (release func(), err error) {
	return acquire(dir, name, func(f *flock.Flock) (bool, error) { return true, f.RLock() })
}

func acquire(dir, name string, try func(*flock.Flock) (bool, error)) (func(), error) {
	locks := filepath.Join(dir, ".locks")
	if err := os.MkdirAll(locks, 0o755); err != nil {
		return nil, err
	}
	// NFS grants an exclusive lock only on a file that is open for writing.
	lock := flock.New(filepath.Join(locks, name), flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	taken, err := try(lock)
	if err != nil {
		return nil, fmt.Errorf("cannot lock %s: %w; use a folder that is writable and supports file locks", dir, err)
	}
	if !taken {
		return nil, fmt.Errorf("%w %s; wait for it, or choose another with --out", ErrBusy, dir)
	}
	return func() { _ = lock.Unlock() }, nil
}
