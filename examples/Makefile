# Solves every system in systems/ into results/. Try `make -j2`.
# -o replaces a result only on success, so a failed or interrupted job is simply made again.

EIGENROOT ?= eigenroot
RESULTS ?= results

all: $(patsubst systems/%,$(RESULTS)/%.json,$(wildcard systems/*))

$(RESULTS)/%.json: systems/% | $(RESULTS)
	$(EIGENROOT) roots --threads 1 --timeout 60 --format json -o $@ $<

$(RESULTS):
	mkdir -p $@

.PHONY: all
