//go:build !linux

package memcap

func room() int64 { return 0 }
