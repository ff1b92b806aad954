package course

import "github.com/stepmark/stepmark/internal/store"

// The stored records that callers see as they are. Package store documents them.
type (
	User           = store.User
	Rights         = store.Rights
	Token          = store.Credential
	Course         = store.Course
	CourseSettings = store.CourseSettings //nolint:revive // Settings is an assignment's
	Role           = store.Role
	Member         = store.Member
	Membership     = store.Membership
	AuditEntry     = store.AuditEntry
	Assignment     = store.Assignment
	Settings       = store.Settings
	Keep           = store.Keep
	Feedback       = store.Feedback
	Solutions      = store.Solutions
	Item           = store.Item
	Allowance      = store.Allowance
	Revision       = store.Revision
	Image          = store.Image
	Grade          = store.Grade
	Dispute        = store.Dispute
	DisputeStatus  = store.DisputeStatus
	Comment        = store.Comment
)

// The roles in a course. A TA reads all its work, overrides marks and answers
// disputes; only an instructor changes the course, its people and its assignments.
const (
	Student    = store.Student
	TA         = store.TA
	Instructor = store.Instructor
)

// The choices in an assignment's Settings. The first of each is the default.
const (
	KeepBest = store.KeepBest
	KeepLast = store.KeepLast

	FeedbackAtOnce       = store.FeedbackAtOnce
	FeedbackAfterClosing = store.FeedbackAfterClosing

	SolutionsAfterClosing  = store.SolutionsAfterClosing
	SolutionsAfterAttempts = store.SolutionsAfterAttempts
	SolutionsAtTime        = store.SolutionsAtTime
	SolutionsNever         = store.SolutionsNever
)

// The stages of a dispute.
const (
	DisputeOpen     = store.DisputeOpen
	DisputeAnswered = store.DisputeAnswered
	DisputeResolved = store.DisputeResolved
)
