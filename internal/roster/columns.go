package roster

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/stepmark/stepmark/internal/sheet"
)

// Field is something that a column can say about a person.
type Field int

// The fields.
const (
	FieldStudentID Field = iota
	FieldUsername
	FieldEmail
	FieldLMSID
	FieldName
	FieldFirstName
	FieldLastName
	FieldSection
	FieldRole
	FieldVariant
	fieldCount
)

// headings lists each field's folded headings, the preferred first.
var headings = [fieldCount][]string{
	FieldStudentID: {"studentid", "sisuserid", "sid", "orgdefinedid", "idnumber", "studentnumber", "studentno",
		"matriculationnumber", "matrikelnummer", "rollnumber", "rollno", "student", "id"},
	FieldUsername: {"username", "sisloginid", "loginid", "login", "netid", "userid", "user", "anmeldename", "benutzername"},
	FieldEmail: {"email", "emailaddress", "studentemail", "mail", "emailadresse", "adresseemail", "adressedecourriel",
		"courriel", "correoelectrónico", "direccióndecorreoelectrónico", "direccióndecorreo"},
	FieldLMSID:     {"identifier", "canvasid", "canvasuserid", "lmsid"},
	FieldName:      {"name", "fullname", "studentname", "displayname", "vollständigername"},
	FieldFirstName: {"firstname", "givenname", "forename", "first", "vorname", "prénom", "nombre"},
	FieldLastName:  {"lastname", "surname", "familyname", "last", "nachname", "nom", "nomdefamille", "apellidos"},
	FieldSection:   {"section", "sections", "groups", "group", "gruppen"},
	FieldRole:      {"role", "roles", "rolle"},
	FieldVariant:   {"variant", "variantkey"},
}

// IsHeading reports whether a heading names one of the fields.
func IsHeading(heading string) bool {
	folded := sheet.Fold(heading)
	return slices.ContainsFunc(headings[:], func(names []string) bool { return slices.Contains(names, folded) })
}

// Columns holds the column of each field, or -1.
type Columns [fieldCount]int

// FindColumns reads a header.
func FindColumns(header sheet.Row) Columns {
	folded := make([]string, len(header.Cells))
	for i, heading := range header.Cells {
		folded[i] = sheet.Fold(heading)
	}
	var c Columns
	// Canvas heads the name "Student" and its own user number "ID".
	student, id := slices.Index(folded, "student"), slices.Index(folded, "id")
	canvas := id >= 0 && slices.Contains(folded, "sisloginid") ||
		id > 0 && slices.Contains(folded, "section") && (student == 0 || folded[0] == "lastname" && id == 2)
	if canvas {
		folded[id] = "canvasid"
	}
	for field, names := range headings {
		c[field] = -1
		for _, name := range names {
			if c[field] = slices.Index(folded, name); c[field] >= 0 {
				break
			}
		}
	}
	if canvas && c[FieldStudentID] == student {
		c[FieldStudentID] = -1
	}
	if student >= 0 && c[FieldStudentID] != student && c[FieldName] < 0 {
		c[FieldName] = student
	}
	return c
}

// HasID reports whether some column identifies people.
func (c Columns) HasID() bool {
	return max(c[FieldStudentID], c[FieldUsername], c[FieldEmail], c[FieldLMSID]) >= 0
}

var (
	participant = regexp.MustCompile(`^\pL[\pL/:*]*[ _]?(\d+)$`) // Moodle's "Participant 12", in any language
	testLogin   = regexp.MustCompile(`^[0-9a-f]{40}$`)
)

// Person reads a row, all but its role. The result may have no id.
func (c Columns) Person(row sheet.Row) Person {
	p := Person{
		Name:      c.name(row),
		Email:     strings.TrimPrefix(row.Text(c[FieldEmail]), "mailto:"),
		StudentID: CleanID(row.Text(c[FieldStudentID])),
		Username:  CleanID(row.Text(c[FieldUsername])),
		LMSID:     participant.ReplaceAllString(row.Text(c[FieldLMSID]), "$1"),
		Section:   row.Text(c[FieldSection]),
		Variant:   CleanID(row.Text(c[FieldVariant])),
		Line:      row.Line,
	}
	if p.Name == "" && p.Email+p.Username != "" && strings.Contains(p.StudentID, " ") && !strings.ContainsAny(p.StudentID, "0123456789") {
		p.Name, p.StudentID = givenNameFirst(p.StudentID), "" // a column headed Student can hold either
	}
	for _, id := range []string{p.Username, p.StudentID} {
		if p.Email == "" && strings.Contains(id, "@") {
			p.Email = id
		}
	}
	return p
}

func (c Columns) name(row sheet.Row) string {
	name := givenNameFirst(row.Text(c[FieldName]))
	if c[FieldFirstName] >= 0 && c[FieldLastName] < 0 {
		name = row.Text(c[FieldFirstName]) + " " + name // "Name" beside a first name is the last name
	}
	name = cmp.Or(name, row.Text(c[FieldFirstName])+" "+row.Text(c[FieldLastName]))
	return strings.Join(strings.Fields(name), " ")
}

func givenNameFirst(name string) string {
	if last, first, sorted := strings.Cut(name, ","); sorted {
		return strings.TrimSpace(first + " " + last)
	}
	return name
}

// IsPlaceholder recognises the rows of a Canvas export that are nobody: the
// posting row, the points row and the test student.
func (p Person) IsPlaceholder() bool {
	if p.ID() == "" {
		return p.Name == "" || strings.EqualFold(p.Name, "Points Possible")
	}
	return p.StudentID == "" && p.LMSID != "" &&
		(testLogin.MatchString(strings.ToLower(p.Username)) || p.Username == "" && p.Name == "Test Student")
}
