// The tables behind names.hpp: labels by spelling, parameters by number, and the global names.
#include "names.hpp"

#include <memory>
#include <unordered_map>

#include "kernel.hpp"

namespace sild {

// ---- Texts

template <typename T>
static T* make_text(std::string_view text) {
  expect_cells(weight_of(text.size()));
  auto made = std::make_unique<T>();
  made->text = text;
  pool.made += weight_of(text.size());
  return made.release();
}

Value make_string(std::string_view text) { return pointing(Type::String, make_text<Text>(text)); }

Value make_private_label(std::string_view spelling) {
  return pointing(Type::Label, make_text<Label>(spelling));
}

// Labels are found through a hash table, in which each bucket is a chain. It does not own them.
static std::vector<Label*> buckets(256);  // always a power of two
static std::size_t labels_in_buckets = 0;

// Similar spellings get buckets that lie close together, which is kind to the processor's cache.
static Label*& bucket_of(std::string_view spelling) {
  std::size_t hash = 0;
  for (const char c : spelling) hash = hash * 131 + static_cast<unsigned char>(c);
  return buckets[hash & (buckets.size() - 1)];
}

static void add_to_bucket(Label* label) {
  label->next_in_bucket = std::exchange(bucket_of(label->text), label);
}

static void add_buckets() {
  for (Label* label : std::exchange(buckets, std::vector<Label*>(2 * buckets.size()))) {
    while (label != nullptr) add_to_bucket(std::exchange(label, label->next_in_bucket));
  }
}

Label* find_label(std::string_view spelling) {
  Label* label = bucket_of(spelling);
  while (label != nullptr && label->text != spelling) label = label->next_in_bucket;
  return label;
}

Value make_label(std::string_view spelling) {
  if (const Label* known = find_label(spelling)) return retain(pointing(Type::Label, known));
  if (labels_in_buckets == buckets.size()) add_buckets();
  const Value made = make_private_label(spelling);
  add_to_bucket(made.label());
  ++labels_in_buckets;
  return made;
}

static void remove_from_bucket(const Label* label) noexcept {
  Label** link = &bucket_of(label->text);
  while (*link != nullptr && *link != label) link = &(*link)->next_in_bucket;
  if (*link == nullptr) return;  // it is private
  *link = label->next_in_bucket;
  --labels_in_buckets;
}

// ---- The numbers of parameters

// A number that is not in use leads to the next such, so giving one back needs no memory.
struct Parameter {
  const Label* label;
  std::uint64_t last_list;
  NameNumber next_spare;
};

static std::vector<Parameter> parameters(1);  // 0 is no_name
static NameNumber spare_number = no_name;

static Value give_number(Label& label) {
  if (spare_number == no_name) {
    if (parameters.size() > last_mark) return fail(Kind::Limit, "too many parameter names");
    parameters.push_back({});
    spare_number = static_cast<NameNumber>(parameters.size() - 1);
  }
  label.number = std::exchange(spare_number, parameters[spare_number].next_spare);
  parameters[label.number].label = &label;
  return nil;
}

Value declare_parameter(Value label, std::uint64_t list) {
  if (label.label()->number == no_name && has_failed(give_number(*label.label()))) return failed;
  if (std::exchange(parameters[label.label()->number].last_list, list) != list) return nil;
  return fail(Kind::Type, brief(label) + " is bound twice");
}

const Label& parameter_numbered(NameNumber number) { return *parameters.at(number).label; }

// ---- Freeing a text

void free_text(Value text) noexcept {
  pool.freed += weight_of(text.text().size());
  if (text.type == Type::String) return delete static_cast<Text*>(text.counted());
  const Label* label = text.label();
  if (label->number != no_name) {
    parameters[label->number].next_spare = std::exchange(spare_number, label->number);
  }
  remove_from_bucket(label);
  delete label;
}

// ---- Global names

static std::vector<Owned> globals;
static std::unordered_map<std::int64_t, Owned> integers;

void define_global(Value name, Value value) {
  if (name.type == Type::Integer) {
    if (!integers.contains(name.integer())) globals.emplace_back(name);
    integers[name.integer()] = retain(value);
    an_integer_is_a_name = true;
  } else {
    if (name.label()->global.type == Type::Unbound) globals.emplace_back() = retain(name);
    release(std::exchange(name.label()->global, retain(value)));
  }
}

void define_builtin(const Builtin& builtin, bool is_reserved) {
  const Owned name = make_label(builtin.name);
  define_global(name, pointing(Type::Builtin, &builtin));
  name.label()->is_reserved = is_reserved;
}

const std::vector<Owned>& global_names() { return globals; }

Value global_value(Value name) {
  if (name.type == Type::Label) return name.label()->global;
  const auto defined = integers.find(name.integer());
  return defined != integers.end() ? Value{defined->second} : name;
}

// A program may define 0 as it likes, but the 0 in code from elsewhere stays an integer.
Value look_up_integer(const Cell* integer) {
  return integer->place() == elsewhere ? integer->value() : global_value(integer->value());
}

Globals::Globals() {
  Owned yes = make_label("#t");
  void_label = make_label("#void").label();
  true_label = yes.take().label();
}

// A recursive procedure owns its name, and the name owns the procedure. This ends that circle.
Globals::~Globals() {
  for (const Owned& name : globals) {
    if (name.type != Type::Label) continue;
    release(std::exchange(name.label()->global, {Type::Unbound, 0}));
    name.label()->is_reserved = false;
  }
  globals.clear();
  integers.clear();
  an_integer_is_a_name = false;
  release(pointing(Type::Label, true_label));
  release(pointing(Type::Label, void_label));
}

}  // namespace sild
