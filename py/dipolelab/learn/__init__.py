"""The course: lessons, exercises and a student's progress, with no page in them."""
