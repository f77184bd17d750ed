# texshim-check, the conformance suite.
