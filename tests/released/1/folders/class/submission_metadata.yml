---
submission_1:
  :submitters:
  - :name: Ada Acceptor
    :sid: 'ada'
    :email: ada@example.edu
  - :name: Al Acceptor
    :sid: 'al'
    :email: al@example.edu
  :created_at: 2031-02-09 08:00:00.000000000 Z
submission_2:
  :submitters:
  - :name: Bo Backtrack
    :sid: 'bo'
    :email: bo@example.edu
  :created_at: 2031-02-09 08:00:00.000000000 Z
  :late: true
