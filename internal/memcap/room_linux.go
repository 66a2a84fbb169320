package memcap

import (
	"os"
	"strconv"
	"strings"
	"syscall"
)

// unlimited is a cap so high that it stands for none.
const unlimited = 1 << 60

// room is the least of what ulimit -v, ulimit -d and a container's control group leave.
func room() int64 {
	const sizeField, dataField = 0, 5 // of /proc/self/statm
	addresses := left(syscall.RLIMIT_AS, sizeField)
	if addresses < unlimited {
		// Threads and the heap take address space in steps of 64 MB.
		addresses -= min(addresses/2, 256<<20)
	}
	least := min(
		addresses,
		left(syscall.RLIMIT_DATA, dataField),
		number("/sys/fs/cgroup/memory.max", 0, unlimited),
		number("/sys/fs/cgroup/memory/memory.limit_in_bytes", 0, unlimited),
	)
	if least >= unlimited {
		return 0
	}
	return max(least, 1<<20)
}

// left is a resource limit less what the process has taken of it. The runtime
// reserves much address space before the program starts.
func left(resource, statmField int) int64 {
	var limit syscall.Rlimit
	if syscall.Getrlimit(resource, &limit) != nil || limit.Cur >= unlimited {
		return unlimited
	}
	return int64(limit.Cur) - number("/proc/self/statm", statmField, 0)*int64(os.Getpagesize())
}

// number reads one field of a kernel file. A system need not have the file, and "max" is no number.
func number(path string, field int, otherwise int64) int64 {
	data, err := os.ReadFile(path)
	if fields := strings.Fields(string(data)); err == nil && field < len(fields) {
		if n, err := strconv.ParseInt(fields[field], 10, 64); err == nil {
			return n
		}
	}
	return otherwise
}
