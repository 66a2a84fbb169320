package rulesets_test

import "testing"

func TestSAFOnRealWorkbooks(t *testing.T) {
	expectModelAlarms(t, "saf", modelFiles(t, "saf", "*.xlsx"), map[string][]string{
		"scia-slabs-early.xlsx": {"saf-model-sheet fail"},
	})
}

func TestGWAOnRealFiles(t *testing.T) {
	expectModelAlarms(t, "gwa", modelFiles(t, "gwa", "*.gwa"), map[string][]string{
		// All its nodes have the number 1, and every member names that node alone.
		"commands-10.0.gwa": {"gwa-element-length fail", "gwa-member-nodes fail", "gwa-numbers fail"},
		// It defines the nodes 1 to 7, and its members start at node 8.
		"commands-10.1.gwa": {"gwa-command-references fail", "gwa-element-length unknown"},
	})
}
