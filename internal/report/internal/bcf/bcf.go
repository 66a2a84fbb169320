// Package bcf writes issues in the BIM Collaboration Format, versions 2.1 and 3.0.
package bcf

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/plumbline-bim/plumbline/internal/report/internal/archive"
)

const (
	author = "Plumbline"
	open   = "Open"
	closed = "Closed"
)

// Topic is one issue. Its texts must hold only what XML allows.
type Topic struct {
	Identity           string // what its GUID is made from
	Title, Description string
	Type, Priority     string
	Closed             bool
	Labels             []string
	Files              []string // the names of the models
	Elements           []Element
}

// Element is a part of the model that a topic is about. Any field may be absent.
type Element struct {
	GlobalID, RevitID string
	Class             string
	Position          []float64 // x, y and z in metres
}

// Write writes a BCF file. The version is "2.1", which is the default, or "3.0".
func Write(w io.Writer, version string, created time.Time, topics []Topic) error {
	version = cmp.Or(version, "2.1")
	if version != "2.1" && version != "3.0" {
		return fmt.Errorf("unknown BCF version %q (known: 2.1, 3.0)", version)
	}
	f := file{v3: version == "3.0", created: created.UTC().Format(time.RFC3339)}
	zip := archive.New(w)
	if f.v3 {
		zip.Add("bcf.version", tag("Version").with("VersionId", version).write)
		zip.Add("extensions.xml", extensions(topics).write)
	} else {
		zip.Add("bcf.version", tag("Version", leaf("DetailedVersion", version)).with("VersionId", version).write)
	}
	seen := map[string]int{}
	for _, topic := range topics {
		// One file may be checked twice, and its topics still need folders of their own.
		seen[topic.Identity]++
		id := uuid.NewSHA1(uuid.NameSpaceURL, fmt.Appendf(nil, "plumbline:%s\x00%d", topic.Identity, seen[topic.Identity]))
		viewID := uuid.NewSHA1(id, []byte("viewpoint")).String()
		view := f.viewpoint(viewID, topic.Elements)
		if view == nil {
			viewID = ""
		}
		zip.Add(id.String()+"/markup.bcf", f.markup(id.String(), viewID, topic).write)
		if view != nil {
			zip.Add(id.String()+"/"+viewpointFile, view.write)
		}
	}
	return zip.Close()
}

type file struct {
	v3      bool
	created string
}

func (f file) markup(id, viewID string, t Topic) *node {
	var models []*node
	for _, name := range leaves("Filename", t.Files) {
		models = append(models, tag("File", name))
	}
	labels, status := leaves("Labels", t.Labels), open
	if t.Closed {
		status = closed
	}
	if f.v3 {
		models, labels = []*node{tag("Files", models...)}, []*node{tag("Labels", leaves("Label", t.Labels)...)}
	}
	topic := tag("Topic", leaf("Title", t.Title), leaf("Priority", t.Priority)).
		add(labels...).
		add(leaf("CreationDate", f.created), leaf("CreationAuthor", author), leaf("Description", t.Description)).
		with("Guid", id).with("TopicType", t.Type).with("TopicStatus", status)
	markup := tag("Markup")
	if t.Files != nil {
		markup.add(tag("Header", models...))
	}
	markup.add(topic)
	switch link := leaf("Viewpoint", viewpointFile); {
	case viewID == "":
	case f.v3:
		topic.add(tag("Viewpoints", tag("ViewPoint", link).with("Guid", viewID)))
	default:
		markup.add(tag("Viewpoints", link).with("Guid", viewID))
	}
	return markup
}

// extensions lists the values that the topics use, as version 3.0 demands.
func extensions(topics []Topic) *node {
	var types, priorities, labels []string
	for _, t := range topics {
		types, priorities, labels = append(types, t.Type), append(priorities, t.Priority), append(labels, t.Labels...)
	}
	return tag("Extensions",
		tag("TopicTypes", leaves("TopicType", types)...),
		tag("TopicStatuses", leaves("TopicStatus", []string{open, "In Progress", closed})...),
		tag("Priorities", leaves("Priority", priorities)...),
		tag("TopicLabels", leaves("TopicLabel", labels)...),
		tag("Users", leaf("User", author)))
}

// leaves returns a leaf for each distinct text.
func leaves(name string, texts []string) (nodes []*node) {
	var seen []string
	for _, text := range texts {
		text = strings.TrimSpace(text)
		if !slices.Contains(seen, text) {
			seen, nodes = append(seen, text), append(nodes, leaf(name, text))
		}
	}
	return nodes
}
