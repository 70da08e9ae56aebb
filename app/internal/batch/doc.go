// Package batch converts many items at once, in three steps:
//
//	plan    items become tasks with named outputs; nothing is changed
//	make    each task stages its files under hidden names
//	commit  each job's staged files get their names, all or none
//
// A job is one task, or all the tasks that depend on one new palette file.
package batch
