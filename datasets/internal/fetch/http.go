package fetch

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"sync"
	"time"

	"foliobench/datasets/internal/limit"
)

const (
	attempts  = 3
	hostPause = time.Minute // how long a host that never answered is left alone
)

var (
	firstWait = 250 * time.Millisecond // doubles with each attempt
	client    = &http.Client{
		Timeout: 2 * time.Minute,
		Transport: &http.Transport{
			Proxy:                 http.ProxyFromEnvironment,
			DialContext:           (&net.Dialer{Timeout: 5 * time.Second}).DialContext,
			TLSHandshakeTimeout:   10 * time.Second,
			ResponseHeaderTimeout: 15 * time.Second,
			ForceAttemptHTTP2:     true,
		},
	}

	// silent maps a host to its last outage, so that a machine with no network
	// waits once and not once a file.
	silent sync.Map
)

type outage struct {
	at  time.Time
	err error
}

// get downloads one address, and tries again after a fault that may pass.
func get(ctx context.Context, address string) ([]byte, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, err
	}
	request.Header.Set("User-Agent", "foliobench")
	if last, ok := silent.Load(request.URL.Host); ok && time.Since(last.(outage).at) < hostPause {
		return nil, last.(outage).err
	}
	for attempt, wait := 1, firstWait; ; attempt, wait = attempt+1, 2*wait {
		data, status, err := try(request)
		if err == nil || ctx.Err() != nil {
			return data, err
		}
		if attempt == attempts && status == 0 {
			silent.Store(request.URL.Host, outage{time.Now(), err})
		}
		lasting := status/100 == 4 && status != http.StatusTooManyRequests || errors.Is(err, limit.ErrTooLarge)
		if lasting || attempt == attempts {
			return nil, err
		}
		select {
		case <-time.After(wait):
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}

// try makes one request. The status is 0 if no answer came.
func try(request *http.Request) (data []byte, status int, err error) {
	response, err := client.Do(request)
	if wrapped, ok := errors.AsType[*url.Error](err); ok {
		err = wrapped.Err // the caller names the address
	}
	if err != nil {
		return nil, 0, err
	}
	defer response.Body.Close()
	if status = response.StatusCode; status != http.StatusOK {
		return nil, status, fmt.Errorf("the server answered %d %s", status, http.StatusText(status))
	}
	data, err = limit.Read(response.Body, maxBytes)
	return data, status, err
}
