// Bytes to UTF-8, by the C library's iconv.
#pragma once

#include <iconv.h>

#include <functional>
#include <string>

namespace sild {

class Decoder {
 public:
  // The encoding is that of --encoding, or empty for UTF-8. A byte-order mark overrules it.
  Decoder(std::string name, std::string encoding)
      : name_(std::move(name)), encoding_(std::move(encoding)) {}
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;
  ~Decoder();

  // The next text from what gives the next bytes; or none, at their end.
  std::string read(const std::function<std::string()>& supply);
  // Gives up, if iconv does not know the encoding.
  void open();

 private:
  bool start(bool has_ended);
  std::string convert(bool has_ended);

  std::string name_;
  std::string encoding_;
  iconv_t converter_ = nullptr;
  bool has_started_ = false;
  std::string bytes_;  // not decoded yet
  std::size_t line_ = 1;
};

}  // namespace sild
