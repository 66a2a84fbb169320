package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/spf13/viper"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/lookup"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/yamlform"
	"github.com/plumbline-bim/plumbline/rule"
)

// configFile is plumbline.yaml. Its keys are the long names of flags, and a
// section named after a command holds settings for that command alone.
type configFile struct {
	path     string
	settings map[string]yamlform.Node // for the running command, by flag name
	params   []lookup.Param
	tables   map[string]string
}

// Annotations on flags.
const (
	isPath     = "path"       // its value, or the part after NAME=, is relative to the config file
	fromConfig = "fromConfig" // the config file gave its value
)

// pathFlags marks flags whose values are paths.
func pathFlags(cmd *cobra.Command, names ...string) {
	for _, name := range names {
		annotate(cmd.Flags().Lookup(name), isPath)
	}
}

func annotate(f *pflag.Flag, key string) {
	if f.Annotations == nil {
		f.Annotations = map[string][]string{}
	}
	f.Annotations[key] = []string{}
}

// checkOnly are the flags whose meaning differs between commands. Outside a
// section, the config file sets them for check.
var checkOnly = []string{"format", "output", "report", "rule", "tag", "show", "watch"}

// applySettings gives each flag that is not on the command line its value from
// the environment or else from the config file.
func (a *app) applySettings(cmd *cobra.Command) (err error) {
	settings := viper.New()
	settings.SetEnvPrefix("PLUMBLINE")
	settings.SetEnvKeyReplacer(strings.NewReplacer("-", "_"))
	settings.AutomaticEnv()
	if a.config.path == "" {
		a.config.path = settings.GetString("config")
	}
	if err := a.config.read(cmd); err != nil {
		return err
	}
	a.inputs = append(a.inputs, a.config.path)
	for name, n := range a.config.settings {
		settings.SetDefault(name, n)
	}
	_ = settings.BindEnv("rules", "PLUMBLINE_RULES", "PLUMBLINE_RULESET", "PLUMBLINE_RULESETS") // fails only without a key
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		if f.Changed || f.Name == "help" || f.Name == "version" {
			return
		}
		switch setting := settings.Get(f.Name).(type) {
		case string:
			err = errors.Join(err, setFromEnvironment(f, setting))
		case yamlform.Node:
			err = errors.Join(err, a.config.set(f, setting))
		}
	})
	return err
}

func setFromEnvironment(f *pflag.Flag, setting string) error {
	values := []string{setting}
	if f.Name == "rules" {
		values = strings.Split(setting, ",")
	}
	for _, v := range values {
		if err := f.Value.Set(v); err != nil {
			return fmt.Errorf("PLUMBLINE_%s cannot be %q: %w", strings.ToUpper(strings.ReplaceAll(f.Name, "-", "_")), v, err)
		}
	}
	return nil
}

func (c *configFile) set(f *pflag.Flag, n yamlform.Node) error {
	annotate(f, fromConfig)
	values := []string{}
	if n.IsMapping() {
		for name, v := range n.Entries() {
			values = append(values, name.Text()+"="+v.Text())
		}
	} else {
		values = n.Texts()
	}
	for _, v := range values {
		if name, path, paired := strings.Cut(v, "="); f.Annotations[isPath] != nil && paired {
			v = name + "=" + c.resolve(path)
		} else if f.Annotations[isPath] != nil && (f.Name != "rules" || !slices.Contains(rule.Builtins(), v)) {
			v = c.resolve(v)
		}
		if err := f.Value.Set(v); err != nil {
			n.Errorf("%s cannot be %q: %v", f.Name, v, err)
		}
	}
	defer func() { n.File.Errors = nil }()
	return n.File.Errors.Err()
}

func (c *configFile) resolve(path string) string {
	path = filepath.FromSlash(strings.ReplaceAll(path, `\`, "/"))
	if filepath.IsAbs(path) || path == "-" {
		return path
	}
	return filepath.Join(filepath.Dir(c.path), path)
}

func (c *configFile) read(cmd *cobra.Command) error {
	named := c.path != ""
	if _, err := os.Stat("plumbline.yml"); !named && err == nil {
		c.path = "plumbline.yml"
	}
	if _, err := os.Stat("plumbline.yaml"); !named && (err == nil || c.path == "") {
		c.path = "plumbline.yaml"
	}
	data, err := record.ReadFile(cmd.Context(), c.path, record.Limits{}.OrDefault().FileSize)
	if err != nil && !named && errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	file, err := yamlform.Parse(c.path, data, record.Options{})
	if errors.Is(err, yamlform.ErrEmpty) {
		return nil
	} else if err != nil {
		return err
	}
	if file.Root.Get("version").Exists() {
		file.Root.Version("the config file")
	}
	c.settings, c.tables = map[string]yamlform.Node{}, map[string]string{}
	c.section(cmd, file.Root, cmd.Root().Commands(), true)
	for _, other := range cmd.Root().Commands() {
		if section := file.Root.Get(other.Name()); section.IsMapping() {
			c.section(cmd, section, []*cobra.Command{other}, false)
		}
	}
	return file.Errors.Err()
}

// section checks the keys of n against the flags of its commands, and takes those
// that apply to the running one.
func (c *configFile) section(running *cobra.Command, n yamlform.Node, commands []*cobra.Command, top bool) {
	var known, sections []string
	for _, cmd := range commands {
		for _, flags := range []*pflag.FlagSet{cmd.Flags(), cmd.Root().PersistentFlags()} {
			flags.VisitAll(func(f *pflag.Flag) { known = append(known, f.Name) })
		}
		sections = append(sections, cmd.Name())
	}
	for key, v := range n.Entries() {
		name := string(flagAlias(nil, kebab(key.Text())))
		switch {
		case top && (name == "version" || name == "$schema" || v.IsMapping() && slices.Contains(sections, name)):
		case !slices.Contains(known, name) || name == "help" || name == "config":
			key.Errorf("unknown setting %q; settings are named as the flags are%s", key.Text(), diag.Suggest(key.Text(), known))
		case !slices.Contains(commands, running), top && slices.Contains(checkOnly, name) && running.Name() != "check":
		case name == "param":
			for param, given := range v.Entries() {
				c.params = append(c.params, lookup.Param{Name: param.Text(), Value: given.Value()})
			}
		case name == "table":
			for table, path := range v.Entries() {
				c.tables[table.Text()] = c.resolve(path.Text())
			}
		default:
			c.settings[name] = v
		}
	}
}

// kebab turns failOn and fail_on into fail-on.
func kebab(key string) string {
	var name strings.Builder
	for _, r := range strings.ReplaceAll(key, "_", "-") {
		if unicode.IsUpper(r) && name.Len() > 0 {
			name.WriteByte('-')
		}
		name.WriteRune(unicode.ToLower(r))
	}
	return name.String()
}
