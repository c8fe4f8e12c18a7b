"""The words that class lists use, in the languages that they commonly come in."""

import re

from kingpost.rosters.students import words_of

# Where a table has two headers for one field, the earlier here wins.
_HEADERS = {
    "first": """first name, firstname(s), first names, given name, given names, forename, forenames,
        first, fname, given, legal first name, preferred first name, vorname, vornamen, prénom,
        prénoms, nombres, nombre(s), primeiro nome, nome próprio, voornaam, förnamn, fornavn,
        etunimi, imię, imiona, křestní jméno, keresztnév, prenume, adı, ad, имя, імʼя, όνομα, 名,
        名字, الاسم الأول, שם פרטי, nama depan, tên""",
    "last": """last name, surname, family name, last, lname, family, legal last name, last names,
        nachname, familienname, zuname, nom de famille, apellidos, apellido(s), apellido,
        primer apellido, apellido paterno, sobrenome, apelido, último nome, cognome, achternaam,
        efternamn, etternavn, efternavn, sukunimi, nazwisko, příjmení, vezetéknév, soyadı, soyad,
        фамилия, прізвище, επώνυμο, επίθετο, 姓, 姓氏, 성, الاسم الأخير, اسم العائلة, שם משפחה,
        nama belakang, họ""",
    "name": """full name, student name, name of student, name, student, names, students, learner,
        participant, display name, sortable name, last first, last name first name, first last,
        first name last name, first name surname, surname first name, name vorname,
        nachname vorname, vollständiger name, studierende, studierende/r, teilnehmer, nom complet,
        nom prénom, nom et prénom, nom, étudiant, étudiant(e), nombre completo, apellidos y nombre,
        apellidos y nombres, nombre y apellidos, nombre, estudiante, alumno, nome completo,
        nome e cognome, cognome e nome, nome, aluno, estudante, studente, naam, namn, navn, nimi,
        imię i nazwisko, nazwisko i imię, jméno, név, nume, ad soyad, adı soyadı, фио, студент,
        ονοματεπώνυμο, 氏名, 名前, 姓名, 学生姓名, 성명, 이름, الاسم, שם, nama, họ và tên,
        họ tên""",
    "email": """email address, email, mail, emails, email id, email addr, campus email,
        university email, school email, preferred email, primary email, e-mail-adresse,
        mailadresse, adresse de courriel, adresse courriel, courriel, adresse e-mail, adresse mail,
        adresse électronique, dirección de correo, correo electrónico, correo, endereço de email,
        indirizzo email, posta elettronica, e-mailadres, e-postadress, e-postadresse, e-post,
        sähköposti, sähköpostiosoite, e-posta, e-posta adresi, адрес электронной почты,
        электронная почта, почта, メールアドレス, メール, 电子邮件, 电子邮件地址, 邮箱, 電子郵件,
        이메일, 이메일 주소, البريد الإلكتروني""",
    "login": """sis login id, username, login, login id, login name, netid, network id, uniqname,
        account, user, anmeldename, benutzername, kennung, nom d'utilisateur, identifiant,
        nombre de usuario, usuario, nome de usuário, identificação de usuário, nome utente,
        gebruikersnaam, användarnamn, brukernavn, käyttäjätunnus, nazwa użytkownika,
        kullanıcı adı, логин, ユーザ名, ユーザー名, 用户名, 아이디""",
    "id": """sis user id, orgdefinedid, student id, student number, student no, student num,
        student id number, student #, id number, id no, sis id, sid, university id, campus id,
        banner id, emplid, uin, uid, roll no, roll number, registration number, registration no,
        reg no, matriculation number, matric no, matric number, enrolment number,
        enrollment number, matrikelnummer, matrikelnr, matrikel, id-nummer, numéro étudiant,
        numéro d'étudiant, n° étudiant, numéro d'identification, matricule, matrícula,
        número de id, número de estudiante, número de identificação, matricola,
        codice identificativo, studentnummer, opiskelijanumero, numer indeksu, nr albumu,
        numer id, öğrenci no, öğrenci numarası, индивидуальный номер, 学籍番号, 学生番号,
        idナンバー, 学号, 學號, 학번, الرقم الجامعي, nim, mssv, id, number""",
    "lms_id": "canvas id, canvas user id, lms id",
    "role": "role, roles, course role, rolle, rôle, rol, ruolo",
    "status": "enrolment status, enrollment status, registration status, status",
}
_ENGLISH_PREFIX = re.compile("^(?:students?|your)")
STAFF_ROLE = re.compile(
    r"(?i)teach|instructor|lecturer|professor|\bta\b|assistant|grader|designer|observer|manager"
    r"|tutor|trainer|dozent|enseignant|profesor|docente"
)
HAS_LEFT = re.compile(r"(?i)drop|withdr[ae]w|cancel|deleted|unenrol")
SUMMARY = re.compile(
    r"(?i)\W*(?:(?:grand |sub|class )?totals?|totale|sum|summe|gesamt|anzahl|count|итого|合計|合计"
    r"|(?:class )?(?:average|mean|median)|mittelwert|durchschnitt|moyenne|promedio"
    r"|(?:total )?(?:number|no\.?) of \w+|end of \w+|points possible|max(?:imum)? points)"
    r"(?: (?:students|enrolled|enroll?ment|records|rows|count))?(?:\W*|\W*\d.*|\s*[:(].*)"
)
TITLE = re.compile(
    r"(?i)\b(?:roster|list|liste|lista|class|course|section|semester|students|participants|group"
    r"|structural|structures|analysis|engineering|mechanics|exported|generated|printed|report)\b"
)


def header_key(text: str) -> str:
    return "".join(words_of(text[:100].replace("#", " no")))


_FIELDS = {
    header_key(header): (field, rank)
    for field, headers in _HEADERS.items()
    for rank, header in reversed(list(enumerate(headers.split(","))))
}


def field_of(header: str) -> tuple[str, int] | None:
    """The field that a header names, and its rank among that field's headers."""
    key = header_key(header)
    without_remark = header_key(re.sub(r"\(.*\)", "", header[:100]))
    keys = (key, _ENGLISH_PREFIX.sub("", key), without_remark)
    return next((_FIELDS[each] for each in keys if each in _FIELDS), None)
