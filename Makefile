# Each target installs the system packages that it lacks; see .ci/setup.

PREFIX ?= /usr/local
FUZZTIME ?= 2m
# Property tests repeat exactly. With RAPID_SEED=0 they try new cases.
export RAPID_SEED ?= 1

linter := github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
# It ends with each skipped test, the reason, and their count.
tester := gotest.tools/gotestsum@v1.13.0
concurrent_packages := $(addprefix ./app/internal/,batch compare safefile ui/model work)
# A window takes seconds to build under the race detector, so only these run there.
concurrent_window_tests := Watch|Cancel|MidRun|AllFiles|NewestRequest|Retr|OnDisk|Variants|EditingAnArchive|Gallery
# The pattern ./... passes over testdata.
all_code := ./... ./testdata/fixture

.PHONY: run build test test-windows test-deb lint bench fuzz screenshots package install uninstall clean

run: build
	build/smidge

build: setup-build
	@[ -e build/smidge ] || echo "The first build compiles OpenGL bindings, which takes a few minutes."
	go build -o build/ . ./app/cmd/smidge-cli

test: setup-test
	go test -count 1 -race $(concurrent_packages)
	go test -count 1 -race ./app/internal/ui -run '$(concurrent_window_tests)'
	go run $(tester) --format-hide-empty-pkg -- -timeout 30m -count 1 ./...

test-windows: setup-wine
	.ci/test-windows $(tester)

test-deb: setup-deb
	.ci/test-deb

lint: setup-build
	@unformatted=$$(gofmt -l .) && [ -z "$$unformatted" ] || { echo "Run gofmt on: $$unformatted"; exit 1; }
	go vet $(all_code)
	.ci/vet
	go run $(linter) run $(all_code)
	.ci/api

bench: setup-test
	go test -p 1 ./app/internal/bench ./app/internal/ui -run '^$$' -bench . -benchtime 1x -timeout 30m

fuzz: setup-test
	.ci/fuzz $(FUZZTIME)

screenshots: setup-test
	go test ./app/internal/e2e -run TestManual -count 1 -timeout 30m -screenshots "$(CURDIR)/docs/images"

package: setup-package
	rm -rf build/packages
	GOFLAGS="$$(go env GOFLAGS) -trimpath" .ci/package build/packages $(if $(filter Darwin,$(shell uname)),mac,linux deb windows) cli

install: setup-install
	rm -rf build/install
	XZ_OPT=-0 .ci/package build/install linux
	tar -xf build/install/*.tar.xz -C build/install --strip-components=1
	$(MAKE) -C build/install install PREFIX="$(PREFIX)"

uninstall:
	$(MAKE) -C assets/linux uninstall PREFIX="$(PREFIX)"

clean:
	rm -rf build

setup-%:
	@.ci/setup $*
