package course

import "github.com/stepmark/stepmark/internal/store"

// roleIn returns the actor's role in a course, or "" if they have none.
func roleIn(tx *store.Tx, actor *User, courseID int64) (Role, error) {
	if actor.Admin {
		return Instructor, nil
	}
	member, err := tx.Member(courseID, actor.ID)
	if missing(err) || err == nil && member.Dropped {
		return "", nil
	} else if err != nil {
		return "", err
	}
	return member.Role, nil
}

// access returns a course if the actor has at least the given role in it.
// Every rule about a course goes through here.
func access(tx *store.Tx, actor *User, courseID int64, least Role) (*Membership, error) {
	if actor == nil {
		return nil, errSignedOut
	}
	role, err := roleIn(tx, actor, courseID)
	switch {
	case err != nil:
		return nil, err
	case role == "":
		return nil, store.ErrNotFound
	case least == TA && !role.Staff():
		return nil, refuse(Forbidden, "Only the course's staff can do that.")
	case least == Instructor && role != Instructor:
		return nil, refuse(Forbidden, "Only the course's instructors can do that.")
	}
	c, err := store.Get[Course](tx, courseID)
	if err != nil {
		return nil, err
	}
	if !role.Staff() {
		c.JoinCode = ""
	}
	return &Membership{Course: *c, Role: role}, nil
}

// assignmentAccess is access by way of one of the course's assignments.
func assignmentAccess(tx *store.Tx, actor *User, id int64, least Role) (*Assignment, *Membership, error) {
	if actor == nil {
		return nil, nil, errSignedOut
	}
	assignment, err := store.Get[Assignment](tx, id)
	if err != nil {
		return nil, nil, err
	}
	in, err := access(tx, actor, assignment.CourseID, least)
	return assignment, in, err
}
