package agsi

import (
	"archive/zip"
	"context"
	"path"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/dataset/internal/jsonsource"
	"github.com/plumbline-bim/plumbline/internal/record"
)

// holdsModel reports whether src is an archive with an AGSi index or model in it.
func holdsModel(src *record.Source) bool {
	trial := *src // what sniffing unpacks must not count against the limit
	members, err := jsonMembers(&trial)
	return err == nil && slices.ContainsFunc(members, func(member *zip.File) bool {
		text, err := memberText(&trial, member)
		return err == nil && (isModel(text) || isIndex(member) && strings.Contains(text, `"agsiIndex"`))
	})
}

// mainFile returns the member that index.json names, or else the only model.
func mainFile(ctx context.Context, src *record.Source) (*record.Source, error) {
	members, err := jsonMembers(src)
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(members, isIndex); i >= 0 {
		return indexed(ctx, src, members[i], members)
	}
	var models []*zip.File
	trial := *src
	for _, member := range members {
		text, err := memberText(&trial, member)
		if err != nil {
			return nil, err
		}
		if isModel(text) {
			models = append(models, member)
		}
	}
	if len(models) != 1 {
		return nil, src.Errorf(0, "the archive holds %d AGSi files, and no index.json to name the main one", len(models))
	}
	return src.Unpack(models[0])
}

func indexed(ctx context.Context, src *record.Source, index *zip.File, members []*zip.File) (*record.Source, error) {
	source, err := src.Unpack(index)
	if err != nil {
		return nil, err
	}
	file, err := jsonsource.Read(ctx, source, false)
	if err != nil {
		return nil, err
	}
	named := file.Value.At("agsiIndex", "filePath").Str()
	if named == "" {
		return nil, source.Errorf(0, "agsiIndex.filePath must name the main file of the archive")
	}
	wanted := path.Join(path.Dir(slashed(index.Name)), slashed(named))
	i := slices.IndexFunc(members, func(member *zip.File) bool { return slashed(member.Name) == wanted })
	if i < 0 {
		i = slices.IndexFunc(members, func(member *zip.File) bool { return strings.EqualFold(slashed(member.Name), wanted) })
	}
	if i < 0 {
		return nil, source.Errorf(0, "agsiIndex.filePath names %q, but the archive holds no such JSON file", named)
	}
	return src.Unpack(members[i])
}

// jsonMembers returns the JSON files of the archive, those nearest the top first.
func jsonMembers(src *record.Source) ([]*zip.File, error) {
	archive, err := src.Zip()
	if err != nil {
		return nil, err
	}
	members := slices.DeleteFunc(archive.File, func(member *zip.File) bool {
		return !strings.EqualFold(path.Ext(member.Name), ".json") || strings.HasPrefix(member.Name, "__MACOSX/")
	})
	slices.SortStableFunc(members, func(a, b *zip.File) int {
		return strings.Count(slashed(a.Name), "/") - strings.Count(slashed(b.Name), "/")
	})
	return members, nil
}

func memberText(src *record.Source, member *zip.File) (string, error) {
	source, err := src.Unpack(member)
	if err != nil {
		return "", err
	}
	text, err := source.Text()
	return text.Content, err
}

func isIndex(member *zip.File) bool {
	return strings.EqualFold(path.Base(slashed(member.Name)), "index.json")
}

// slashed cleans a path that a Windows program may have written.
func slashed(name string) string { return path.Clean(strings.ReplaceAll(name, `\`, "/")) }
