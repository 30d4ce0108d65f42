// Package view decides what a caller may see of each record: one function per
// record. No stored struct is ever sent to a client.
package view
