package templates

import (
	"cmp"
	"slices"
	"strings"

	"github.com/stepmark/stepmark/exercises"
	"github.com/stepmark/stepmark/reference"
)

// CatalogueView is every exercise that can be practised, by topic and by kind. Those that the
// search does not find are in the page but hidden, so that a script can search as one types.
type CatalogueView struct {
	Search     string
	HasHistory bool
	topics     []*catalogueTopic
}

type catalogueTopic struct {
	name  string
	kinds []*catalogueKind
	found int
}

type catalogueKind struct {
	*reference.Kind
	entries []CatalogueEntry
	found   int
}

// CatalogueEntry is an exercise, with the visitor's best score if they have one.
type CatalogueEntry struct {
	*exercises.Exercise
	Best *float64
}

// Add lists an exercise under its topic and kind, which stand in the order in which they first come.
func (v *CatalogueView) Add(entry CatalogueEntry) {
	name := cmp.Or(entry.Kind.Topic, "Other exercises")
	t := slices.IndexFunc(v.topics, func(t *catalogueTopic) bool { return t.name == name })
	if t < 0 {
		t, v.topics = len(v.topics), append(v.topics, &catalogueTopic{name: name})
	}
	topic := v.topics[t]
	k := slices.IndexFunc(topic.kinds, func(k *catalogueKind) bool { return k.Name == entry.Kind.Name })
	if k < 0 {
		k, topic.kinds = len(topic.kinds), append(topic.kinds, &catalogueKind{Kind: entry.Kind})
	}
	kind := topic.kinds[k]
	if kind.entries = append(kind.entries, entry); v.finds(entry) {
		kind.found, topic.found = kind.found+1, topic.found+1
	}
}

func (v *CatalogueView) finds(entry CatalogueEntry) bool {
	words := entry.words()
	return !slices.ContainsFunc(strings.Fields(strings.ToLower(v.Search)), func(word string) bool { return !strings.Contains(words, word) })
}

func (v *CatalogueView) found() (count int) {
	for _, topic := range v.topics {
		count += topic.found
	}
	return count
}

// words is what a search looks in.
func (e CatalogueEntry) words() string {
	return strings.ToLower(strings.Join([]string{e.ID, e.Title, e.Kind.Name, e.Kind.Title, e.Kind.Topic}, " "))
}

func (t *catalogueTopic) anchor() string {
	return "topic-" + strings.Join(strings.Fields(strings.ToLower(strings.ReplaceAll(t.name, ",", ""))), "-")
}

// InTeachingOrder returns exercises as a course would take them: by kind, with an author's own
// kinds last, and within a kind the fixed examples first.
func InTeachingOrder(list []*exercises.Exercise) []*exercises.Exercise {
	rank, kinds := map[string]int{}, exercises.Kinds()
	for i, kind := range kinds {
		rank[kind.Name] = i - len(kinds)
	}
	group := func(e *exercises.Exercise) int {
		if e.Generated() {
			return 1
		}
		return 0
	}
	return slices.SortedStableFunc(slices.Values(list), func(a, b *exercises.Exercise) int {
		return cmp.Or(rank[a.Kind.Name]-rank[b.Kind.Name], group(a)-group(b))
	})
}
