# What this machine can link: libedit, a static binary, and link-time optimisation.

comma := ,

# Gives the flags $(1) if a trial program links with them. $(2) is its first line, and $(3) its body.
# With a $(4), it must run too.
# It is made outside the tree, so that `sudo make install` leaves nothing of root's behind.
links = $(shell trial=$$(mktemp -d) && { printf '%b\n' '$(2)' 'int main() { $(3); }' | \
  $(CXX) $(CPPFLAGS) $(CXXFLAGS) $(LDFLAGS) -w -x c++ - -o "$$trial/a" $(1) $(LDLIBS) \
  >/dev/null 2>&1 $(if $(4),&& "$$trial/a" 2>/dev/null) && echo '$(1)'; rm -rf "$$trial"; })
links_edit = $(call links,$(1),\043include <histedit.h>,el_init(0, stdin, stdout, stderr))
links_iconv = $(call links,$(1),\043include <iconv.h>,return iconv_open("UTF-8"$(comma) "UTF-16LE") == (iconv_t)-1,$(2))
# A static binary starts sooner, but is not what a packager who asks for PIE wants. And its glibc
# must be able to load this machine's converters.
static = $(and $(filter-out no,$(STATIC)),$(if $(filter -pie -fPIE -fpie -static-pie,$(CXXFLAGS) $(LDFLAGS)),,$(call links_iconv,-static,run)))
edit = $(filter-out no,$(EDIT))
ifneq ($(filter-out clean uninstall dist,$(or $(MAKECMDGOALS),all)),)
STATIC_FLAG := $(static)
LINKING := $(or $(and $(STATIC_FLAG),$(edit),$(call links_edit,-static -ledit -ltinfo -lbsd -lmd)), \
                $(and $(edit),$(call links_edit,-ledit)), \
                $(STATIC_FLAG))
# On macOS, iconv is a library of its own.
LINKING += $(if $(or $(STATIC_FLAG),$(call links_iconv,-O0)),,-liconv)
# Link-time optimisation lets the hooks be inlined in the kernel. g++ must be told to do that
# freely, and yet to keep the frames of a deep recursion small.
INLINING := $(if $(findstring -fsanitize,$(CXXFLAGS)),,$(or $(call links,-flto=auto),$(call links,-flto)))
INLINING += $(and $(INLINING),$(call links,-fconserve-stack \
  --param=early-inlining-insns=30 --param=max-inline-insns-auto=100))
# Fewer pages and mappings, for a quicker start.
PACKING := $(and $(filter -static,$(LINKING)),$(call links,-Xlinker --gc-sections -z noseparate-code))
endif
EDITING := $(if $(filter -ledit,$(LINKING)),-DSILD_LIBEDIT)
