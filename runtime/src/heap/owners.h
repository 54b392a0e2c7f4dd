// C++ objects that live as long as some heap object does.
#pragma once

#include "objects.h"
#include "polyaml/glue/message.h"
#include "work_list.h"

namespace polyaml::runtime {

class Owners {
 public:
  glue::Owned* garbage = nullptr;  // a list, for the host to destroy

  void add(Object* token, glue::Owned* owned) { entries_.push({token, owned}); }
  glue::Owned* find(const Object* token) const {
    for (size_t i = entries_.size(); i-- > 0;)
      if (entries_[i].token == token) return entries_[i].owned;
    return nullptr;
  }

  // At the end of a collection. `survivor` gives the token's address now, or null if it is dead.
  template <typename Survivor>
  void sweep(bool onlyYoung, Survivor survivor) {
    Entry* kept = entries_.begin() + (onlyYoung ? oldCount_ : 0);
    for (Entry* entry = kept; entry != entries_.end(); ++entry) {
      if (Object* token = survivor(entry->token)) {
        *kept++ = {token, entry->owned};
      } else {
        entry->owned->next = garbage;
        garbage = entry->owned;
      }
    }
    entries_.truncate(kept);
    oldCount_ = entries_.size();
  }

 private:
  struct Entry {
    Object* token;
    glue::Owned* owned;
  };
  WorkList<Entry> entries_;
  size_t oldCount_ = 0;
};

}  // namespace polyaml::runtime
