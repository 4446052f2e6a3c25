PREFIX ?= /usr/local
BINARY = $(or $(CARGO_TARGET_DIR),target)/release/eigenroot
SHARE = $(DESTDIR)$(PREFIX)/share

.PHONY: build setup demo test test-release bench fuzz generate install

build: setup
	cargo build --release --locked

setup:
	@sh scripts/setup.sh

demo: build
	cat examples/systems/robot-arm.txt
	$(BINARY) roots examples/systems/robot-arm.txt

test:
	@sh scripts/setup.sh parallel
	cargo test --locked

# The optimised binary is the one that ships, and overflow checks and debug assertions are off in it.
test-release:
	@sh scripts/setup.sh parallel
	cargo test --release --locked --test suite

# For example: make bench ARGS='real --large'
bench: setup
	cargo bench --locked --bench families -- $(ARGS)

# Each unit of scale is a few thousand inputs.
fuzz: setup
	EIGENROOT_TEST_SCALE=$(or $(SCALE),1000) cargo test --locked --test suite fuzz

# Rewrites man/ and completions/ from the definition of the arguments.
generate:
	EIGENROOT_GENERATE=1 cargo test --locked --bin eigenroot generated

# Builds only if needed, so that `make && sudo make install` works where root has no cargo.
install:
	@if command -v cargo >/dev/null || ! test -x $(BINARY); then $(MAKE) build; fi
	install -d $(DESTDIR)$(PREFIX)/bin $(SHARE)/man/man1 $(SHARE)/bash-completion/completions \
	    $(SHARE)/zsh/site-functions $(SHARE)/fish/vendor_completions.d
	install -m 755 $(BINARY) $(DESTDIR)$(PREFIX)/bin
	install -m 644 man/*.1 $(SHARE)/man/man1
	install -m 644 completions/eigenroot.bash $(SHARE)/bash-completion/completions/eigenroot
	install -m 644 completions/_eigenroot $(SHARE)/zsh/site-functions
	install -m 644 completions/eigenroot.fish $(SHARE)/fish/vendor_completions.d
