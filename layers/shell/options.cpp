#include "shell/options.hpp"

#include <getopt.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>

#include "shell/streams.hpp"

namespace sild {
namespace {

constexpr std::string_view version = "sild " SILD_VERSION "\n";

constexpr std::string_view help = R"help(Usage: sild [OPTION]... EXPRESSION... [-- ARG...]
       sild [OPTION]... FILE [ARG...]
       sild [OPTION]... [-w EXPR] [-n EXPR | -a EXPR] [DATA]... [-- ARG...]
       sild [OPTION]... --mark HOMEWORK ANSWER...
       sild [OPTION]...
Run Sild, a small Lisp. An operand that starts with ( or ' is an expression.
With no program, or with FILE -, read standard input; on a terminal, prompt.

Examples: sild '(cond (atom (quote (a))) yes no)'
          sild -w '(> $3 20)' -n '(list $1 (round (* $2 $3) 2))' hours.txt
          sild -w '(search "error" $0)' -a NR log.txt
          sild --csv -a '(by sum $country $amount)' sales.csv

  -e, --eval EXPR    run an expression; may be repeated
  -l, --load FILE    run a file first, quietly; may be repeated
      --input FILE   give this file to read and read-line
      --encoding NAME  that of DATA and --input, or else of FILE (default UTF-8)
  -p, --print        print each top-level value (the default, except for a file)
  -q, --quiet        print only what the program itself prints
  -t, --test         exit with status 3 if the last value is ()
  -i, --interactive  go to the prompt afterwards
      --mark FILE    run this homework's checks on each ANSWER, and print CSV
      --kernel       know only quote, car, cdr, cons, atom, eq and cond
      --strict       make an unbound symbol an error, even in a one-liner
      --no-warnings  do not warn of what may have been misread
      --max-depth N  allow N nested calls (default 5100000)
      --max-cells N  allow N live cells (default 30000000)
      --max-steps N  allow N forms to be evaluated (default: no limit)
      --max-memory N allow N MiB of memory (default: most of what is free)
      --compile WHEN use bytecode for hot code (the default), never or always
      --stats        at the end, report the cells allocated and freed
      --trace        show each evaluation step on standard error
      --trace=calls  show only the calls of the program's procedures
      --cells        print values as box-and-pointer drawings
      --dot          print values as one Graphviz graph
      --html         write a web page that steps through the run
  -h, --help         show this help
      --version      show the version

Rows of text, from the DATA files or standard input:
  -w, --where EXPR   keep the rows for which EXPR is true; alone, print them
  -n, --each EXPR    print the value of EXPR for each row; a list is one row
  -a, --all EXPR     evaluate EXPR once, each name holding its whole column
  -F, --separator S  cut fields at S, where \t is a tab (default: at blanks)
      --csv          read and write CSV, with commas, semicolons or tabs
  -H, --header       the first row names the columns; implied by using a name
      --decimal MARK the decimal mark, . or , for amounts such as 1,200
  -O, --output-separator S  put S between the fields that are printed
      --print-header first print a name for each operand of EXPR's list
In EXPR, $1, $2... and $NF are fields, $unit_price is the column "Unit price",
$0 is the row's text, $ its fields, NF their count, and NR the row's number.
A field is text, and a number too if it spells one, as 9,50 does. Functions:
  + - * / % quotient round floor pow sqrt abs  = < > <= >= and or not if
  number search split join trim replace upper lower format getenv
  length list take drop nth reverse map filter sort unique sum mean min max by
To see how one is called: echo :help format | sild -i

Exit status: 0 success, 1 an error, a failed check or unwritten output,
2 a usage error or an unreadable file, 3 false under --test.
)help";

enum Long {
  Kernel = 256,
  Strict,
  Depth,
  Cells,
  Steps,
  Memory,
  Stats,
  Tracing,
  Boxes,
  Dot,
  Html,
  Data,
  Encoding,
  Silent,
  Csv,
  Compiling,
  DecimalMark,
  PrintHeader,
  Mark,
  Version
};

constexpr auto long_options = std::to_array<option>({
    {"eval", required_argument, nullptr, 'e'},
    {"load", required_argument, nullptr, 'l'},
    {"print", no_argument, nullptr, 'p'},
    {"quiet", no_argument, nullptr, 'q'},
    {"test", no_argument, nullptr, 't'},
    {"interactive", no_argument, nullptr, 'i'},
    {"kernel", no_argument, nullptr, Kernel},
    {"strict", no_argument, nullptr, Strict},
    {"max-depth", required_argument, nullptr, Depth},
    {"max-cells", required_argument, nullptr, Cells},
    {"max-steps", required_argument, nullptr, Steps},
    {"max-memory", required_argument, nullptr, Memory},
    {"stats", no_argument, nullptr, Stats},
    {"trace", optional_argument, nullptr, Tracing},
    {"cells", no_argument, nullptr, Boxes},
    {"dot", no_argument, nullptr, Dot},
    {"input", required_argument, nullptr, Data},
    {"encoding", required_argument, nullptr, Encoding},
    {"no-warnings", no_argument, nullptr, Silent},
    {"html", no_argument, nullptr, Html},
    {"where", required_argument, nullptr, 'w'},
    {"each", required_argument, nullptr, 'n'},
    {"all", required_argument, nullptr, 'a'},
    {"separator", required_argument, nullptr, 'F'},
    {"csv", no_argument, nullptr, Csv},
    {"header", no_argument, nullptr, 'H'},
    {"decimal", required_argument, nullptr, DecimalMark},
    {"output-separator", required_argument, nullptr, 'O'},
    {"print-header", no_argument, nullptr, PrintHeader},
    {"compile", required_argument, nullptr, Compiling},
    {"mark", required_argument, nullptr, Mark},
    {"help", no_argument, nullptr, 'h'},
    {"version", no_argument, nullptr, Version},
    {nullptr, 0, nullptr, 0},
});

[[noreturn]] void wrong_call(const std::string& message) {
  give_up(2, message, "Try 'sild --help'.");
}

[[noreturn]] void answer(std::string_view text) {
  write_output(text);
  throw Exit{0};
}

std::uint64_t limit(const std::string& option, std::string_view text,
                    std::uint64_t highest = Limits::highest) {
  std::uint64_t n = 0;
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), n);
  if (fault != std::errc() || end != text.data() + text.size() || n == 0 || n > highest) {
    wrong_call(option + " needs a whole number from 1 to " + std::to_string(highest) + ", not '" +
               std::string(text) + "'");
  }
  return n;
}

Trace trace(const char* kind) {
  if (kind == nullptr) return Trace::Steps;
  if (std::string_view(kind) == "calls") return Trace::Calls;
  wrong_call("--trace takes no value but 'calls', not '" + std::string(kind) + "'");
}

Compile compile(std::string_view when) {
  if (when == "hot") return Compile::Hot;
  if (when == "never") return Compile::Never;
  if (when == "always") return Compile::Always;
  wrong_call("--compile takes hot, never or always, not '" + std::string(when) + "'");
}

void set_once(std::optional<std::string>& option, const std::string& complaint) {
  if (option) wrong_call(complaint);
  option = optarg;
}

// As the x of: sild '(define x 1)' x
bool is_defined_before(const Options& options, const std::string& word) {
  return std::any_of(options.expressions.begin(), options.expressions.end(), [&](const auto& text) {
    return text.find("(define " + word + " ") != std::string::npos;
  });
}

void add_operand(Options& options, const std::string& operand) {
  const std::size_t first = operand.find_first_not_of(" \t\r\n");
  const bool is_form =
      first != std::string::npos && (operand[first] == '(' || operand[first] == '\'');
  if (options.homework) {
    options.answers.push_back(operand);
  } else if (is_form || (!options.rows && is_defined_before(options, operand))) {
    options.expressions.push_back(operand);
  } else if (options.rows) {
    options.rows->files.push_back(operand);
  } else if (options.expressions.empty()) {
    options.file = operand;
  } else {
    wrong_call("unexpected '" + operand + "' after an expression; put -e before another " +
               "expression, -l before a file, or -- before arguments");
  }
}

std::string separator(const std::string& option, std::string text) {
  for (std::size_t at = 0; (at = text.find("\\t", at)) != std::string::npos;)
    text.replace(at, 2, "\t");
  if (text.empty() || text.find('\n') != std::string::npos)
    wrong_call(option + " needs some text, on one line");
  return text;
}

char decimal_mark(const std::string& text) {
  if (text != "." && text != ",") wrong_call("--decimal takes . or , and not '" + text + "'");
  return text[0];
}

void add_row_option(RowOptions& rows, int code) {
  if (code == 'w') rows.tests.emplace_back(optarg);
  if (code == 'n' || code == 'a') {
    if (rows.each || rows.all)
      wrong_call("give one -n or one -a; to do both, pipe one sild into another");
    (code == 'n' ? rows.each : rows.all) = optarg;
  }
  if (code == 'F') rows.format.separator = separator("-F", optarg);
  if (code == 'O') rows.output_separator = separator("-O", optarg);
  if (code == DecimalMark) rows.decimal_mark = decimal_mark(optarg);
  rows.prints_header = rows.prints_header || code == PrintHeader;
  rows.format.is_csv = rows.format.is_csv || code == Csv;
  rows.has_header = rows.has_header || code == 'H';
}

void finish_row_options(Options& options) {
  RowOptions& rows = *options.rows;
  if (rows.tests.empty() && !rows.each && !rows.all)
    wrong_call(
        "--csv, -F, -H and the other options for rows go with -w, -n or -a, as in: sild --csv -n "
        "'$1' FILE");
  if (options.picture != Picture::None) wrong_call("--cells and --dot cannot go with -w, -n or -a");
  if (rows.format.is_csv &&
      (rows.format.separator + rows.output_separator.value_or("")).find('"') != std::string::npos)
    wrong_call("under --csv, -F and -O cannot hold a quote");
  if (rows.files.empty()) rows.files.push_back(options.input.value_or("-"));
}

void finish_marking_options(Options& options, int argc, char** argv) {
  while (optind < argc) options.answers.emplace_back(argv[optind++]);
  if (options.answers.empty())
    wrong_call("--mark needs the homework, and then at least one answer");
  if (options.rows || !options.expressions.empty() || options.interactive || options.html ||
      options.test || options.dialect.kernel || options.picture != Picture::None)
    wrong_call("--mark cannot go with an expression, rows, a drawing, -i, -t, --html or --kernel");
}

// Without a program, the prompt or standard input is one.
void find_program(Options& options, int argc, char** argv) {
  options.is_file_after_dashes = !options.file && options.expressions.empty() && optind < argc;
  if (options.is_file_after_dashes) add_operand(options, argv[optind++]);
  if (options.file || !options.expressions.empty()) return;
  options.interactive = options.interactive || isatty(STDIN_FILENO) != 0;
  if (!options.interactive) options.file = "-";
}

bool is_for_rows(int code) {
  return code == DecimalMark || code == PrintHeader || code == Csv ||
         (code < Kernel &&
          std::string_view("wnaFHO").find(static_cast<char>(code)) != std::string::npos);
}

bool is_for_rows_or_marking(std::string_view word) {
  if (!word.starts_with("--")) return word.size() > 1 && word[0] == '-' && is_for_rows(word[1]);
  const std::string_view name = word.substr(2, word.find('=') - 2);
  return std::any_of(long_options.begin(), long_options.end() - 1, [&](const option& known) {
    return known.name == name && (is_for_rows(known.val) || known.val == Mark);
  });
}

// `word` is the argument that getopt was working on.
[[noreturn]] void wrong_option(int code, const std::string& word) {
  const bool is_long = word.starts_with("--");
  const bool is_letter = !is_long && optopt > ' ' && optopt <= '~';
  const std::string name = is_letter ? std::string{'-', static_cast<char>(optopt)} : word;
  if (code == ':') wrong_call("option " + name + " needs a value");
  if (is_long && optopt != 0)
    wrong_call("option " + word.substr(0, word.find('=')) + " takes no value");
  wrong_call("unknown option " + name);
}

}  // namespace

Options parse_options(int argc, char** argv) {
  Options options;
  std::optional<Compile> chosen;
  bool counts = false;  // the kernel's cells or forms, which compiled code does without
  // The "-" makes getopt give operands in their place, as code 1; the ":" keeps it silent.
  while (!options.file && optind < argc) {
    const char* word = argv[optind];
    const int code =
        getopt_long(argc, argv, "-:e:l:pqtihw:n:a:F:HO:", long_options.data(), nullptr);
    if (code == -1) break;
    counts = counts || code == Stats || code == Depth || code == Cells || code == Steps;
    switch (code) {
      case 1: add_operand(options, optarg); break;
      case 'e': options.expressions.emplace_back(optarg); break;
      case 'l': options.loads.emplace_back(optarg); break;
      case 'p': options.echo = true; break;
      case 'q': options.echo = false; break;
      case 't': options.test = true; break;
      case 'i': options.interactive = true; break;
      case Kernel: options.dialect.kernel = true; break;
      case Strict: options.dialect.strict = true; break;
      case Depth: options.limits.depth = limit("--max-depth", optarg); break;
      case Cells: options.limits.cells = limit("--max-cells", optarg); break;
      case Steps: options.limits.steps = limit("--max-steps", optarg, UINT64_MAX); break;
      case Memory: options.memory = limit("--max-memory", optarg) << 20U; break;
      case Compiling: chosen = compile(optarg); break;
      case Stats: options.stats = true; break;
      case Tracing: options.trace = trace(optarg); break;
      case Data:
        set_once(options.input,
                 "give one --input; for several files, write --input <(cat FILE...)");
        break;
      case Encoding: Decoder("", options.encoding = optarg).open(); break;
      case Silent: options.warnings = false; break;
      case Boxes: options.picture = Picture::Cells; break;
      case Dot: options.picture = Picture::Dot; break;
      case Html: options.html = true; break;
      case Mark: set_once(options.homework, "give one --mark, with one homework"); break;
      case 'h': answer(help);
      case Version: answer(version);
      default:
        if (!is_for_rows(code)) wrong_option(code, word);
        add_row_option(options.rows ? *options.rows : options.rows.emplace(), code);
    }
  }
  if (options.homework)
    finish_marking_options(options, argc, argv);
  else
    options.rows ? finish_row_options(options) : find_program(options, argc, argv);
  options.args.assign(argv + std::min(optind, argc), argv + argc);
  if (options.html && (options.interactive || options.picture == Picture::Dot)) {
    wrong_call("--html needs a program, and cannot go with -i or --dot");
  }
  if (!options.rows && options.input.value_or("-") == "-")
    options.program_encoding = options.encoding;
  if (!options.echo && options.picture != Picture::None) options.echo = true;
  options.compile = chosen.value_or(counts ? Compile::Never : Compile::Hot);
  const auto late = std::find_if(options.args.begin(), options.args.end(), is_for_rows_or_marking);
  if (options.file && late != options.args.end()) options.late_option = *late;
  return options;
}

}  // namespace sild
