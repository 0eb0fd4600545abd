- name: Manual
  href: manual/
- name: API reference
  href: api/
