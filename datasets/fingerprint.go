package datasets

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"hash"
	"math"
)

// hasher builds a SHA-256 of names and numbers. Fingerprints take only what was
// read or is exactly rounded: an estimate's last bits vary with the CPU.
type hasher struct {
	hash   hash.Hash
	buffer []byte
}

func newHash() *hasher { return &hasher{hash: sha256.New()} }

func (h *hasher) numbers(values ...float64) {
	buffer := h.buffer[:0]
	for _, v := range values {
		buffer = binary.LittleEndian.AppendUint64(buffer, math.Float64bits(v+0)) // −0 + 0 is 0
	}
	h.hash.Write(buffer)
	h.buffer = buffer
}

func (h *hasher) texts(values ...string) {
	h.numbers(float64(len(values)))
	for _, v := range values {
		h.numbers(float64(len(v)))
		h.hash.Write([]byte(v))
	}
}

func (h *hasher) sum() string { return hex.EncodeToString(h.hash.Sum(nil)) }

var errAltered = errors.New("its SHA-256 is not that of the published data, so it is cut short or altered")

// verifyNumbers ignores white space, in which the OR-Library's sources differ.
func verifyNumbers(numbers []float64, want string) error {
	h := newHash()
	h.numbers(numbers...)
	if want != "" && h.sum() != want {
		return errAltered
	}
	return nil
}

func verifyBytes(data []byte, want string) error {
	if sum := sha256.Sum256(data); hex.EncodeToString(sum[:]) != want {
		return errAltered
	}
	return nil
}
