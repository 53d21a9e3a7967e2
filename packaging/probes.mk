# What this machine can link: libedit, a static binary, and link-time optimisation.

# Gives the flags $(1) if a trial program links with them. $(2) is its first line, and $(3) its body.
# It is made outside the tree, so that `sudo make install` leaves nothing of root's behind.
links = $(shell trial=$$(mktemp -d) && { printf '%b\n' '$(2)' 'int main() { $(3); }' | \
  $(CXX) $(CPPFLAGS) $(CXXFLAGS) $(LDFLAGS) -w -x c++ - -o "$$trial/a" $(1) $(LDLIBS) \
  >/dev/null 2>&1 && echo '$(1)'; rm -rf "$$trial"; })
links_edit = $(call links,$(1),\043include <histedit.h>,el_init(0, stdin, stdout, stderr))
# A static binary starts sooner, but is not what a packager who asks for PIE wants.
static = $(and $(filter-out no,$(STATIC)),$(if $(filter -pie -fPIE -fpie -static-pie,$(CXXFLAGS) $(LDFLAGS)),,yes))
edit = $(filter-out no,$(EDIT))
ifneq ($(filter-out clean uninstall dist,$(or $(MAKECMDGOALS),all)),)
LINKING := $(or $(and $(static),$(edit),$(call links_edit,-static -ledit -ltinfo -lbsd -lmd)), \
                $(and $(edit),$(call links_edit,-ledit)), \
                $(and $(static),$(call links,-static)))
# Link-time optimisation lets the hooks be inlined in the kernel. g++ must be told to do that
# freely, and yet to keep the frames of a deep recursion small.
INLINING := $(if $(findstring -fsanitize,$(CXXFLAGS)),,$(or $(call links,-flto=auto),$(call links,-flto)))
INLINING += $(and $(INLINING),$(call links,-fconserve-stack \
  --param=early-inlining-insns=30 --param=max-inline-insns-auto=100))
# Fewer pages and mappings, for a quicker start.
PACKING := $(and $(filter -static,$(LINKING)),$(call links,-Xlinker --gc-sections -z noseparate-code))
endif
EDITING := $(if $(filter -ledit,$(LINKING)),-DSILD_LIBEDIT)
