"""LTI 1.3: reading an LMS's messages and calling its services. `course.lti` stores the outcome."""
