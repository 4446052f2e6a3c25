# Shards as jobs of make:  make -j4 -f examples/cluster/Makefile SYSTEM=big.txt SHARDS=4
COMMAND ?= roots
SHARDS ?= 4
RUN = eigenroot $(COMMAND) $(SYSTEM) --checkpoint $(SYSTEM).images
SHARES = $(addprefix shard-,$(shell seq $(SHARDS)))

.PHONY: $(SHARES)

$(SYSTEM).result: $(SYSTEM) | $(SHARES)
	$(RUN) -o $@

# A shard that fails only leaves more for the merge.
$(SHARES): shard-%:
	-$(RUN) --shard $*/$(SHARDS) --threads 1
