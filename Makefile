SHELL := bash
ENV := . tools/env.sh &&
WASM := --target wasm32-unknown-unknown
PORT ?= 8080

.PHONY: run test dist cli package lint bench
.NOTPARALLEL:

run: dist
	@$(ENV) PORT=$(PORT) node tools/serve.mjs

dist: setup-build
	$(ENV) trunk build --release --offline

cli: setup-build
	$(ENV) cargo build --release --locked

package: setup-package
	$(ENV) wasm-pack build bindings --mode no-install --target web --profile wasm \
		--no-opt --no-pack --out-name tieline -- --locked
	$(ENV) node tools/package.mjs

lint: setup-test
	$(ENV) cargo fmt --all --check
	$(ENV) cargo clippy --workspace --all-targets --locked -- -D warnings
	$(ENV) cargo clippy --workspace --exclude tieline --all-features --locked $(WASM) -- -D warnings
	$(ENV) prettier --check --log-level warn '**/*.{js,mjs,ts,css}'
	$(ENV) eslint . && stylelint 'web/style/*.css'
	$(ENV) tsc -p web/js && tsc -p tools
	$(ENV) shellcheck -x tools/*.sh .ci/run

test: lint cli dist package
	$(ENV) cargo test --locked -p tieline-core -p tieline -p tieline-site -p tieline-web -p tieline-worker
	$(ENV) node --test --test-reporter=spec --test-concurrency=1 \
		tests/browser/*.test.mjs tests/shipping/*.test.mjs

bench: setup-bench cli dist
	$(ENV) node tools/bench/main.mjs

setup-%:
	@tools/setup.sh $*
