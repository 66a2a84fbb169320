package cli

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/memcap"
	"github.com/plumbline-bim/plumbline/internal/record"
)

// limits are the flags that bound the work. Every command takes them.
type limits struct {
	source      record.Limits
	evaluation  core.Limits
	maxFindings int
	noPlanner   bool
}

func (a *app) limitFlags(root *cobra.Command) {
	a.source, a.evaluation, a.maxFindings = record.Limits{}.OrDefault(), core.Limits{}.OrDefault(), 1_000_000
	flags := pflag.NewFlagSet("limits", pflag.ContinueOnError)
	flags.SortFlags = false
	flags.Var(byteSize{&a.source.FileSize}, "max-file-size", "size of one file")
	flags.Var(byteSize{&a.source.UnpackedSize}, "max-unpacked-size", "what one archive or workbook unpacks to")
	flags.Var(count{&a.source.Nesting}, "max-nesting", "levels of nesting in JSON, YAML or STEP")
	flags.Var(count{&a.source.Aliases}, "max-aliases", "values that YAML aliases expand to")
	flags.Var(duration{&a.evaluation.Time}, "timeout", "time for one rule or query")
	flags.Var(count{&a.evaluation.Depth}, "max-depth", "nesting of expressions, through function calls")
	flags.Var(count{&a.evaluation.Sequence}, "max-sequence", "items in one sequence")
	flags.Var(byteSize{&a.evaluation.Memory}, "max-memory", "memory that one rule or query adds")
	flags.Var(count{&a.maxFindings}, "max-findings", "findings kept for one rule; the rest are counted")
	root.AddCommand(&cobra.Command{
		Use: "limits", Short: "The limits on input and work, and their flags",
		Long: "Input past a limit is refused. Every command takes these flags:\n\n" + flags.FlagUsages(),
	})
	flags.VisitAll(func(f *pflag.Flag) { f.Hidden = true })
	root.PersistentFlags().AddFlagSet(flags)
	if room := memcap.Room(); room > 0 {
		a.source.FileSize = min(a.source.FileSize, room/3)
		a.source.UnpackedSize = min(a.source.UnpackedSize, room/3)
		a.evaluation.Memory = min(a.evaluation.Memory, room/4)
		a.evaluation.Sequence = int(min(int64(a.evaluation.Sequence), room/128))
	}
}

// count is a flag that takes a positive whole number.
type count struct{ n *int }

func (c count) String() string { return strconv.Itoa(*c.n) }
func (count) Type() string     { return "N" }

func (c count) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 {
		return errors.New("it must be a whole number, 1 or more")
	}
	*c.n = n
	return nil
}

// duration is a flag that takes a time such as 90s, or a number of seconds.
type duration struct{ d *time.Duration }

func (d duration) String() string { return d.d.String() }
func (duration) Type() string     { return "TIME" }

func (d duration) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	parsed, err := time.ParseDuration(text)
	if err != nil || parsed <= 0 {
		return errors.New("it must be a time such as 90s or 5m")
	}
	*d.d = parsed
	return nil
}

// byteSize is a flag that takes a size such as 500MB. Its units go by 1024.
type byteSize struct{ n *int64 }

const sizePrefixes = "KMGT"

func (b byteSize) Type() string { return "SIZE" }

func (b byteSize) String() string {
	n, unit := *b.n, ""
	for i := 0; n%1024 == 0 && n > 0 && i < len(sizePrefixes); i++ {
		n, unit = n/1024, sizePrefixes[i:i+1]+"B"
	}
	return fmt.Sprint(n, unit)
}

func (b byteSize) Set(text string) error {
	digits := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I")
	scale := 1.0
	if i := strings.IndexAny(digits, sizePrefixes); i >= 0 && i == len(digits)-1 {
		digits, scale = digits[:i], math.Pow(1024, float64(1+strings.IndexByte(sizePrefixes, digits[i])))
	}
	n, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	if valid := err == nil && n*scale >= 1 && n*scale < 1<<60; !valid {
		return errors.New("it must be a size such as 500MB or 2GB")
	}
	*b.n = int64(n * scale)
	return nil
}
