// Package soundness has tests only. They hold the prover and the checker against a brute-force evaluator that
// shares no code with either, on small random systems.
package soundness
