// The real main. It runs the one in sild.cpp, or else shows the reader and the printer by
// themselves:
//   sild --cells "(a 'b)"    describes the cells that the reader makes
//   sild --echo "(a 'b)"     reads, and prints what it has read
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <sstream>

#include "kernel.hpp"
#include "watch.hpp"

int kernel_main(int argc, char** argv);

namespace {

using namespace sild;

class Stream final : public Source {
 public:
  explicit Stream(std::istream& lines) : lines_(lines) {}

  std::size_t lines_read = 0;

 private:
  bool fetch() override {
    std::string line;
    if (!std::getline(lines_, line)) return false;
    ++lines_read;
    text_ += line + '\n';
    return true;
  }
  void inspect(Token& token, std::size_t) override { token.place = static_cast<Place>(lines_read); }

  std::istream& lines_;
};

std::string kind_and_text(Value atom) {
  switch (atom.type) {
    case Type::Nil: return "nil";
    case Type::Label: return "label " + std::string(atom.text());
    case Type::String: return "string " + std::string(atom.text());
    case Type::Builtin: return "builtin " + std::string(atom.builtin()->name);
    case Type::Integer: return "integer " + std::to_string(atom.word);
    default: return "no value that the reader should make";
  }
}

// One line for each chain of cells, in the order in which they are met.
void describe(const Cell* first) {
  constexpr std::size_t most = 12;
  std::vector<const Cell*> chains = {first};
  for (std::size_t i = 0; i < chains.size(); ++i) {
    std::string line = std::to_string(i + 1) + ":";
    for (const Cell* cell = chains[i]; cell != nullptr; cell = cell->next) {
      if (cell->type == Type::List) chains.push_back(cell->value().cell());
      line += cell->type == Type::List ? " [list " + std::to_string(chains.size()) + "]"
                                       : " [" + kind_and_text(cell->value()) + "]";
    }
    if (i < most) std::cout << line << '\n';
  }
  if (chains.size() > most) std::cout << "and " << chains.size() - most << " more lists\n";
}

int show_each(std::istream& lines, bool echoes) {
  Stream source(lines);
  while (true) {
    const Owned expression = read(source);
    if (expression.type == Type::Nil) return 0;
    if (has_failed(expression)) break;
    if (!echoes) {
      describe(expression.cell());
      continue;
    }
    print(expression.cell()->value(), hook::write);
    hook::write("\n");
  }
  const Failure error = std::exchange(failure, {});
  std::cerr << "<stdin>:" << source.lines_read << ": " << error.kind << ": " << error.message
            << '\n';
  return 1;
}

int run(int argc, char** argv) {
  const std::string_view option = argc > 1 ? argv[1] : "";
  if (option != "--cells" && option != "--echo") return kernel_main(argc, argv);
  std::stringstream arguments;
  for (int i = 2; i < argc; ++i) arguments << argv[i] << '\n';
  return show_each(argc > 2 ? arguments : std::cin, option == "--echo");
}

}  // namespace

// tests/run asks for a receipt, so that it need not take the interpreter's word for what is left.
int main(int argc, char** argv) {
  const char* asked = std::getenv("SILD_RECEIPT");
  const std::string receipt = asked != nullptr ? asked : "";
  unsetenv("SILD_RECEIPT");
  watch::start();
  const int status = run(argc, argv);
  watch::check_freed();
  if (!receipt.empty()) {
    std::fprintf(stderr, "\nreceipt %s %zu %zu\n", receipt.c_str(), watch::count_left(),
                 watch::count_cells_made());
  }
  return status;
}
