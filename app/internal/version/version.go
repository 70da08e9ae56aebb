// Package version names the release.
package version

// Number is the version of both programs. A test keeps FyneApp.toml, which the
// command line cannot embed from its folder, in step with it.
const Number = "1.2.0"
