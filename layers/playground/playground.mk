# The kernel and the library as they stand, and as much of the shell as needs no terminal or stack.
WEB := $(wildcard layers/playground/*.cpp layers/shell/session*.cpp) layers/shell/streams.cpp layers/shell/decoder.cpp $(filter-out layers/shell/% layers/marking/%,$(LIBRARY))
EMXX ?= NODE_PATH=/usr/share/nodejs em++
CODEMIRROR ?= /usr/share/javascript/codemirror
CODEMIRROR_LICENCE ?= /usr/share/doc/libjs-codemirror/copyright
build/web/%.o: %.cpp | $(EMBEDDED) $(SCRIPT)
	@mkdir -p $(@D)
	$(call say,Compiling $< for the web) $(EMXX) -std=c++20 -Os -fwasm-exceptions -I. -Ilayers -I$(BUILD) $(WARNINGS) $(CPPFLAGS) -MMD -MP -c $< -o $@
build/web/sild.js: $(WEB:%.cpp=build/web/%.o)
	$(call say,Linking $@) $(EMXX) -Os -fwasm-exceptions $^ -o $@ --no-entry -sSINGLE_FILE=1 -sMODULARIZE=1 -sEXPORT_NAME=startSild \
	  -sENVIRONMENT=worker -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0 -sALLOW_MEMORY_GROWTH=1 -sMAXIMUM_MEMORY=1GB \
	  -sTOTAL_STACK=5MB -sEXPORTED_FUNCTIONS=_run_program,_list_help,_line_of_missing_close,_malloc,_free \
	  -sEXPORTED_RUNTIME_METHODS=ccall,HEAPU8
playground: playground.html
playground.html: build/web/sild.js docs/tour.md $(wildcard layers/playground/*.* layers/views/page/* examples/*.sld examples/exercises/*)
	python3 layers/playground/build.py $< $(CODEMIRROR) $(CODEMIRROR_LICENCE) >build/web/$@
	mv build/web/$@ $@
