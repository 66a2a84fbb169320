// Package project has only tests: those of the repository as a whole.
package project
