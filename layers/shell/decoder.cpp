#include "shell/decoder.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <utility>

#include "input/input.hpp"
#include "shell/streams.hpp"

namespace sild {

Decoder::~Decoder() {
  if (converter_ != nullptr) iconv_close(converter_);
}

void Decoder::open() {
  iconv_t opened = iconv_open("UTF-8", encoding_.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1)
    give_up(2, "this system has no encoding called '" + encoding_ + "'", "iconv -l lists them.");
  converter_ = opened;
}

// Says whether enough has come to tell if there is a byte-order mark.
bool Decoder::start(bool has_ended) {
  using Mark = std::pair<std::string_view, std::string_view>;
  for (const auto& [mark, encoding] :
       {Mark{byte_order_mark, ""}, Mark{"\xFF\xFE", "UTF-16LE"}, Mark{"\xFE\xFF", "UTF-16BE"}}) {
    if (mark.size() > bytes_.size() && mark.starts_with(bytes_) && !has_ended) return false;
    const bool may_be_longer = encoding_.find("32") != std::string::npos;  // UTF-32 starts alike
    if (bytes_.starts_with(mark) && !may_be_longer) encoding_ = encoding;
  }
  if (!encoding_.empty()) open();
  return has_started_ = true;
}

// What comes before a fault is handed on first.
std::string Decoder::convert(bool has_ended) {
  std::string text(4 * bytes_.size() + 16, '\0');
  char* from = bytes_.data();
  char* to = text.data();
  std::size_t left = bytes_.size();
  std::size_t room = text.size();
  const bool has_stopped = iconv(converter_, &from, &left, &to, &room) == SIZE_MAX;
  const bool is_stuck = has_stopped && (errno == EILSEQ || has_ended) && left == bytes_.size();
  if (is_stuck) {
    give_up(2, "cannot read " + name_ + ": line " + std::to_string(line_) + " is not " + encoding_,
            "Name its encoding with --encoding.");
  }
  if (has_ended) iconv(converter_, nullptr, nullptr, &to, &room);  // it may hold a letter back
  bytes_.erase(0, bytes_.size() - left);
  text.resize(text.size() - room);
  line_ += static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n'));
  return text;
}

std::string Decoder::read(const std::function<std::string()>& supply) {
  if (has_started_ && converter_ == nullptr) return supply();
  for (bool has_ended = false; !has_ended;) {
    const std::string arrived = supply();
    has_ended = arrived.empty();
    bytes_ += arrived;
    if (!has_started_ && !start(has_ended)) continue;
    if (converter_ == nullptr) return std::exchange(bytes_, {});
    if (std::string text = convert(has_ended); !text.empty()) return text;
  }
  return {};
}

}  // namespace sild
