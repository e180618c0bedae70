---
submission_1:
  :submitters:
  - :name: Ada Acceptor
    :sid: 'ada'
    :email: ada@example.edu
  :created_at: 2031-02-09 08:00:00.000000000 Z
submission_2:
  :submitters:
  - :name: Bo Backtrack
    :sid: 'bo'
    :email: bo@example.edu
  :created_at: 2031-02-09 08:00:00.000000000 Z
submission_3:
  :submitters:
  - :name: Cy Closure
    :sid: 'cy'
    :email: cy@example.edu
  :created_at: 2031-02-09 08:00:00.000000000 Z
  :late: true
submission_4:
  :submitters:
  - :name: Di Deadstate
    :sid: 'di'
    :email: di@example.edu
  :created_at: 2031-02-09 08:00:00.000000000 Z
