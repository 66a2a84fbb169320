package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"time"
)

// launchWord makes this program start another and report on it. A process counts
// the peak memory of its parent as its own, so the parent has to be a fresh one.
const launchWord = "launch"

// cost is what one process took.
type cost struct {
	time   time.Duration
	memory int64 // peak resident bytes; 0 where the system does not tell
}

func (c cost) String() string {
	return fmt.Sprintf("%.0f ms, %.0f MB", ms(c.time), float64(c.memory)/1e6)
}

func ms(d time.Duration) float64 { return d.Seconds() * 1000 }

func launch(args []string) int {
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Stderr = os.Stderr
	start := time.Now()
	if err := cmd.Run(); cmd.ProcessState == nil || cmd.ProcessState.ExitCode() > 1 || cmd.ProcessState.ExitCode() < 0 {
		fmt.Fprintln(os.Stderr, err)
		return 1
	}
	fmt.Println(int64(time.Since(start)), peakMemory(cmd.ProcessState))
	return 0
}

func (b *bench) output(name string, args ...string) ([]byte, error) {
	var stderr bytes.Buffer
	cmd := exec.CommandContext(b.ctx, name, args...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if exit := (*exec.ExitError)(nil); err != nil && (name != b.binary || !errors.As(err, &exit) || exit.ExitCode() != 1) {
		return nil, fmt.Errorf("%s %s: %w\n%s", name, strings.Join(args, " "), err, &stderr)
	}
	return out, nil
}

// meter takes one measurement.
type meter func() (cost, error)

// process measures a command from start to finish. Exit status 1 is no failure.
func (b *bench) process(command ...string) meter {
	return func() (c cost, err error) {
		self, err := os.Executable()
		if err != nil {
			return c, err
		}
		out, err := b.output(self, append([]string{launchWord}, command...)...)
		if err == nil {
			_, err = fmt.Sscan(string(out), &c.time, &c.memory)
		}
		return c, err
	}
}

// peer measures work inside Node, without Node's own start. It stores the count
// that the work reports.
func (b *bench) peer(work, file string, count *int) meter {
	return func() (cost, error) {
		out, err := b.output("node", "oracle/peer.js", work, file)
		if err != nil {
			return cost{}, err
		}
		taken, counted, _ := strings.Cut(strings.TrimSpace(string(out)), " ")
		millis, errTime := strconv.ParseFloat(taken, 64)
		*count, err = strconv.Atoi(counted)
		return cost{time: time.Duration(millis * float64(time.Millisecond))}, errors.Join(errTime, err)
	}
}

// medians runs the meters in turn, so that a busy moment hits all alike, and
// returns for each the median time and the greatest memory.
func medians(rounds int, meters ...meter) ([]cost, error) {
	samples := make([][]cost, len(meters))
	for range rounds {
		for i, measure := range meters {
			c, err := measure()
			if err != nil {
				return nil, err
			}
			samples[i] = append(samples[i], c)
		}
	}
	costs := make([]cost, len(meters))
	for i, s := range samples {
		slices.SortFunc(s, func(a, b cost) int { return cmp.Compare(a.time, b.time) })
		costs[i] = cost{s[len(s)/2].time, slices.MaxFunc(s, func(a, b cost) int { return cmp.Compare(a.memory, b.memory) }).memory}
	}
	return costs, nil
}

// repeated measures work in this process: the mean of as many calls as fill the
// span, so that its share of garbage collection counts.
func repeated(span time.Duration, work func() error) meter {
	return func() (cost, error) {
		start, calls := time.Now(), 0
		for ; calls == 0 || time.Since(start) < span; calls++ {
			if err := work(); err != nil {
				return cost{}, err
			}
		}
		return cost{time: time.Since(start) / time.Duration(calls)}, nil
	}
}

func ratio[N ~int64 | ~int](a, b N) float64 { return float64(a) / float64(b) }
