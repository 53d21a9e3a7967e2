#include "reports/rules.hpp"

#include "library/library.hpp"
#include "numbers/decimal.hpp"
#include "reports/code.hpp"
#include "reports/habits.hpp"

namespace sild {
namespace {

struct Facts : Error {
  std::string head;  // of the form at fault, if that is the library's
  std::size_t operands = 0;
  bool takes_rest_of_row = false;  // whether an operand is (cdr ...)
  bool starts_with_label = false;  // whether the first operand is one

  bool is(Kind its_kind) const { return kind == its_kind; }
  bool got(Type type) const { return is(Kind::Type) && culprit_type == type; }
  bool got_list() const { return got(Type::List) || got(Type::Nil); }
  bool got_function() const { return got(Type::Procedure) || got(Type::Builtin); }
  bool got_numeral_in_quotes() const {
    return got(Type::String) && Decimal::parse(trim(culprit.substr(1, culprit.size() - 2)));
  }
  // The library has called what it was handed as a function.
  bool called_no_function() const {
    return fault == Fault::NotCallable && uncalled.empty() && culprit_type != Type::Label;
  }
  bool has_list_and_function_swapped() const {
    return (who == head && got_function()) || called_no_function();
  }
};

struct Rule {
  std::string_view name;  // of the operator, or empty for any
  bool (*applies)(const Facts&);
  std::string_view hint;
};

constexpr auto swapped = [](const Facts& f) { return f.has_list_and_function_swapped(); };
constexpr auto got_list = [](const Facts& f) { return f.got_list(); };
constexpr auto got_sequence = [](const Facts& f) {
  return f.fault == Fault::NotANumber && (f.got_list() || f.got(Type::String));
};
constexpr auto got_atom = [](const Facts& f) { return f.who == f.head && !f.got_list(); };
constexpr auto is_ill_bound = [](const Facts& f) { return f.is(Kind::Type) && !f.culprit.empty(); };
constexpr auto is_no_table = [](const Facts& f) { return f.fault == Fault::NotATable; };
constexpr std::string_view one_parameter =
    "write (x) for one parameter, or (& xs) to gather every operand";
constexpr std::string_view rows = "there is a list of them, even for one: (let ((x 1)) body...)";

// The first that applies gives its hint.
constexpr auto rules = std::to_array<Rule>({
    {"", [](const Facts& f) { return f.fault == Fault::NotANumber && f.got_numeral_in_quotes(); },
     "this is a string; (number s) gives the number that it spells"},
    {"", [](const Facts& f) { return f.fault == Fault::NotATable && f.got_list(); },
     "(table rows) makes a table of (key value) rows, and the empty one is ()"},
    {"", [](const Facts& f) { return f.is(Kind::Type) && f.is_about_table; },
     "a table is not a list; (entries table) gives its (key value) rows"},
    {"get", is_no_table, "the order is (get key table)"},
    {"with", is_no_table, "the order is (with key value table)"},
    {"without", is_no_table, "the order is (without key table)"},
    {"entries", is_no_table, "(table rows) makes a table of (key value) rows"},
    {"table", [](const Facts& f) { return f.is(Kind::Type) || f.is(Kind::Arity); },
     "it takes one list of rows, as in (table '((a 1) (b 2))); the empty table is ()"},
    {"take", got_sequence, "the order is (take n xs)"},
    {"drop", got_sequence, "the order is (drop n xs)"},
    {"nth", [](const Facts& f) { return f.got_list() || f.got(Type::Integer); },
     "the order is (nth index xs), and the first index is 0"},
    {"=", [](const Facts& f) { return f.fault == Fault::NotANumber && !f.got(Type::Procedure); },
     "(eq x y) compares labels, and (equal x y) compares anything"},
    {"", [](const Facts& f) { return f.fault == Fault::NotANumber && f.got(Type::String); },
     "(number s) gives the number that a string spells, or ()"},
    {"", [](const Facts& f) { return f.fault == Fault::NotANumber && f.got(Type::Procedure); },
     "a call needs its parentheses: (f x)"},
    {"round", [](const Facts& f) { return f.fault == Fault::NotWhole; },
     "the order is (round x places)"},
    {"", [](const Facts& f) { return f.fault == Fault::NotWhole; },
     "/ gives a decimal where there is a remainder; (quotient x y) drops that, and floor and round "
     "give integers too"},
    {"",
     [](const Facts& f) {
       return f.fault == Fault::NotANumber && f.got(Type::List) && f.takes_rest_of_row;
     },
     "a row is a list, so cdr gives a list too; cadr gives its second element"},
    {"cons", [](const Facts& f) { return f.is(Kind::Type); },
     "Sild has no dotted pairs; (list a b) makes a list of two, and cadr, not cdr, gives its b"},
    {"sort", swapped, "the order is (sort less xs), as in (sort < xs)"},
    {"fold", [](const Facts& f) { return f.is(Kind::Type) || f.called_no_function(); },
     "the order is (fold f init xs), and it calls (f acc x), with the result so far first"},
    {"map", swapped, "the order is (map f xs)"},
    {"filter", swapped, "the order is (filter f xs)"},
    {"for-each", swapped, "the order is (for-each f xs)"},
    {"any", swapped, "the order is (any f xs)"},
    {"every", swapped, "the order is (every f xs)"},
    {"group", swapped, "the order is (group f xs)"},
    {"by", swapped, "the order is (by f keys values)"},
    {"member", got_atom, "the order is (member x xs)"},
    {"assoc", got_atom, "the order is (assoc key rows)"},
    {"join", got_list, "the order is (join separator xs), where xs is a list of atoms"},
    {"apply", got_list, "the order is (apply f xs)"},
    {"apply", [](const Facts& f) { return f.is(Kind::Arity) && f.operands > 2; },
     "write (apply f (cons x xs)) to put an operand in front"},
    {"range", [](const Facts& f) { return f.is(Kind::Arity) && f.operands < 2; },
     "write (range 0 n); it stops before n"},
    {"lambda", [](const Facts& f) { return f.starts_with_label; }, one_parameter},
    {"macro", [](const Facts& f) { return f.starts_with_label; }, one_parameter},
    {"let", is_ill_bound, rows},
    {"let*", is_ill_bound, rows},
    {"define", [](const Facts& f) { return f.is(Kind::Plain); }, inner_define},
});

}  // namespace

std::string_view hint_by_rule(const Error& error, const Cell* form) {
  if (!has_library()) return {};
  Facts facts{error, {}};
  if (form != nullptr && !is_defined_by_program(head_of(form))) {
    facts.head = head_of(form);
    facts.operands = length(form->next);
    for (const Cell* x = form->next; x != nullptr; x = x->next) {
      const std::string head = x->type == Type::List ? head_of(x->value().cell()) : "";
      facts.takes_rest_of_row = facts.takes_rest_of_row || head == "cdr" || head == "cdar";
    }
    facts.starts_with_label = form->next != nullptr && form->next->type == Type::Label;
  }
  const std::string& name = error.who.empty() ? facts.head : error.who;
  for (const Rule& rule : rules) {
    if ((rule.name.empty() || rule.name == name) && rule.applies(facts)) return rule.hint;
  }
  return {};
}

}  // namespace sild
